// The bytes are the legs of a log, since changed text seldom stays one. The first byte chooses the
// columns; a leg is a count of rows, and then the step of each column.

#include <array>

#include "tests/fuzz/interpret.h"
#include "tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) {
  if (bytes.empty()) return;
  constexpr std::array headers{
      "eps1 (%),q (kPa),sigma3 (kPa),u (kPa),epsv (%),stage\n",
      "shortening (mm),force (N),sigma3' (kPa),a,volume change (cm3),b\n",
      "eps1 (%),sigma1 (kPa),a,void ratio,eps3 (%),time (s)\n",
      "settlement (mm),pressure (kPa),a,b,c,stage\n",
      "settlement (mm),stress (kPa),time (s),a,void ratio,stage\n",
      "eps1 (%),q (kPa),time (s),sigma3 (kPa),epsv (%),stage\n",
      "u (kPa),back pressure (kPa),time (s),sigma3 (kPa),epsv (%),stage\n"};
  const std::size_t kind = (bytes[0] & 3) + ((bytes[0] & 32) != 0 ? 3 : 0);
  const std::string header = headers.at(kind);
  std::string text = header;
  std::array<double, 6> row{};
  for (std::size_t leg = 1; leg + row.size() <= std::min<std::size_t>(bytes.size(), 100);
       leg += row.size()) {
    const auto count = static_cast<unsigned char>(bytes[leg]);
    row.back() += count >> 7;
    if ((count & 127) == 127) text += header;
    for (int i = 0; i <= count % 32; ++i) {
      for (std::size_t k = 0; k + 1 < row.size(); ++k) {
        const double step = static_cast<signed char>(bytes[leg + 1 + k]) / 16.0;
        row.at(k) += step * step * step / (k == 0 || k == 4 ? 1000 : 1);
      }
      for (const double value : row) text += std::to_string(value) + ',';
      text.back() = '\n';
    }
  }
  lab::ReadOptions options{.diameter = 0.2, .height = 0.4, .is_oedometer = kind == 4};
  if ((bytes[0] & 28) == 28) options.rows = {.first = static_cast<unsigned char>(bytes.back())};
  interpret(text, options);
}
