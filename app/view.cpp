// platen view
#include "app/command.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "platen/io/files.h"
#include "platen/io/process.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::app {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

struct ViewOptions {
  std::string folder;
  std::string scene;
  std::string field;
  std::string screenshot;
};

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_on_path(const std::string& program) {
  return std::ranges::any_of(io::split(environment("PATH"), ':'), [&](const fs::path& folder) {
    return access((folder / program).c_str(), X_OK) == 0;
  });
}

/// Runs a program without a shell, and returns its exit status.
int run_and_wait(Words words, bool is_silent = false) {
  const auto child = io::spawn(std::move(words), {.discards_errors = is_silent});
  int status = 0;
  const bool has_exited = child && waitpid(*child, &status, 0) == *child && WIFEXITED(status);
  return has_exited ? WEXITSTATUS(status) : 127;
}

/// The file to open. Sets the scene too, where the file implies one.
fs::path file_to_view(ViewOptions& options) {
  fs::path given = fs::absolute(options.folder);
  if (fs::is_regular_file(given)) {
    if (given.filename() == "fields_3d.vtu") options.scene = "cutaway";
    if (given.extension() == ".vtu" || given.extension() == ".pvd") return given;
  } else if (options.scene == "cutaway") {
    if (fs::exists(given / "fields_3d.vtu")) return given / "fields_3d.vtu";
    throw io::InputError(options.folder +
                         ": found no fields_3d.vtu; `platen solve --revolve -o DIR` writes it");
  }
  for (const char* name : {"fields.pvd", "fields.vtu"}) {
    if (fs::exists(given / name)) return given / name;
  }
  if (fs::exists(given / "verify.json") && fs::is_directory(given / "fields") &&
      !fs::is_empty(given / "fields")) {
    if (options.scene.empty()) options.scene = "comparison";
    const std::vector<fs::path> files(fs::directory_iterator(given / "fields"), {});
    return std::ranges::min(files);
  }
  throw io::InputError(options.folder +
                       ": found no fields; expected a folder from `solve -o`, `verify -o` or "
                       "`sweep --fields -o`, or a .vtu or .pvd file from one");
}

/// The interpreter that has ParaView's modules, which may be those that scripts/paraview-python
/// unpacks.
std::string find_python() {
  if (is_on_path("pvpython")) return "pvpython";
  const std::string cache = environment("XDG_CACHE_HOME");
  const fs::path unpacked = fs::path(cache.empty() ? environment("HOME") + "/.cache" : cache) /
                            "platen/paraview-python/usr/lib/python3/dist-packages";
  const std::string others = environment("PYTHONPATH");
  setenv("PYTHONPATH",
         (others.empty() ? unpacked.string() : others + ':' + unpacked.string()).c_str(), 1);
  for (const char* python : {"/usr/bin/python3", "python3"}) {
    if (run_and_wait({python, "-Pc", "import paraview; paraview.compatibility"}, true) == 0)
      return python;
  }
  throw std::runtime_error(fmt::format(
      "ParaView with its Python modules was not found. On Debian:\n"
      "    sudo apt-get install paraview xvfb xauth python3-numpy\n"
      "    {}\n"
      "The second line unpacks python3-paraview, which cannot be installed beside libvtk9-dev.\n"
      "Elsewhere, get ParaView from paraview.org and put its bin/ on the PATH. Without it, "
      "report.html has contour plots",
      (data_folder() / "paraview-python").string()));
}

bool has_screen() {
  return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty();
}

/// Runs the scenes' script, which makes a picture or a ParaView state, by the name's ending.
/// Returns false if the script has refused its input, and said why.
bool make_scene(const ViewOptions& options, const fs::path& file, const fs::path& made) {
  Words command{find_python(), data_folder() / "scenes/scenes.py", file, "--field=" + options.field,
                (made.extension() == ".png" ? "--screenshot=" : "--state=") + made.string()};
  if (chosen_units() == io::UnitSystem::us) command.emplace_back("--units=us");
  if (!options.scene.empty()) command.push_back("--scene=" + options.scene);
  if (!has_screen() && is_on_path("xvfb-run")) {
    // ParaView opens and closes the display several times, and fails if it resets in between.
    command.insert(command.begin(), {"xvfb-run", "--auto-servernum",
                                     "--server-args=-screen 0 1600x1000x24 -noreset"});
  }
  const int status = run_and_wait(command);
  if (status == static_cast<int>(ExitStatus::bad_input)) return false;
  if (status != 0 || !fs::exists(made)) {
    const bool lacks_display = !has_screen() && !is_on_path("xvfb-run");
    throw std::runtime_error(fmt::format(
        "ParaView made no scene, and ended with status {}; anything that it said is above{}",
        status,
        lacks_display ? ". Without a screen it may need xvfb-run: sudo apt-get install xvfb xauth"
                      : ""));
  }
  return true;
}

ExitStatus run_view(ViewOptions options) {
  const Words scenes{"", "specimen", "bulb", "plastic", "water", "comparison", "cutaway"};
  if (std::ranges::count(scenes, options.scene) == 0) {
    io::reject(
        "--scene: found \"{}\"; expected specimen, bulb, plastic, water, comparison or cutaway",
        io::excerpt(options.scene));
  }
  const fs::path file = file_to_view(options);
  const bool is_picture = !options.screenshot.empty();
  if (!is_picture && !has_screen()) {
    throw io::InputError("there is no screen to open ParaView on; use --screenshot FILE.png");
  }
  if (is_picture && io::lower(fs::path(options.screenshot).extension().string()) != ".png") {
    io::reject("--screenshot: found \"{}\"; expected a name that ends in .png",
               io::excerpt(options.screenshot));
  }
  if (is_picture) io::prepare_folder(fs::absolute(options.screenshot).parent_path());

  const io::TemporaryFolder scratch;
  const fs::path made = scratch.path() / (is_picture ? "scene.png" : "scene.pvsm");
  if (!make_scene(options, file, made)) return ExitStatus::bad_input;
  if (is_picture) {
    io::write_atomically(options.screenshot, io::read_bytes(made, 100'000'000));
    fmt::print("Wrote {}.\n", options.screenshot);
    return ExitStatus::done;
  }
  if (!is_on_path("paraview")) {
    throw std::runtime_error(
        "paraview is not on the PATH; on Debian: sudo apt-get install paraview");
  }
  return run_and_wait({"paraview", "--state=" + made.string()}) == 0 ? ExitStatus::done
                                                                     : ExitStatus::failed;
}

Command view_command() {
  const auto options = std::make_shared<ViewOptions>();
  return {
      "view",
      "Open the fields in ParaView, on a ready scene",
      "  platen view out\n  platen view out --scene comparison --field sigma_r --screenshot "
      "out/picture.png",
      {{"DIR", "", "A folder from solve, verify or sweep; or one .vtu or .pvd file",
        &options->folder, true},
       {"--scene", "NAME",
        "specimen, bulb, plastic, water, comparison or cutaway; chosen by the model if not given",
        &options->scene},
       {"--field", "NAME", "What to colour by, such as sigma_z, q or u_r", &options->field},
       {"--screenshot", "FILE", "Write a PNG file; this needs no screen", &options->screenshot},
       units_option()},
      [options] { return run_view(*options); }};
}

const CommandRegistration view_registration(70, view_command);

}  // namespace
}  // namespace platen::app
