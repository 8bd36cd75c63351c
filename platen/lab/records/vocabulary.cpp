#include "platen/lab/records/vocabulary.h"

#include <fmt/format.h>

#include <array>

#include "platen/io/error.h"
#include "platen/io/text.h"
#include "platen/lab/records/headings.h"

namespace platen::lab {
namespace terms {

using enum TestKind;
using enum Content;
using enum io::Dimension;

// The headings that laboratories use, in the order of Role. Letter case, accents, punctuation and
// the order of words do not matter, and headings.cpp reads "ε" as "eps" and a prime as "eff".
// One heading may serve several roles: its unit and the other columns then decide.
// clang-format off
constexpr std::array<Term, 49> table{{
    {Role::test, "test", any, label, ratio,
     "test|test id|test name|test no|test number|specimen|specimen id|specimen no|versuch|"
     "versuch nr|ensayo|ensaio|essai",
     "sample|sample id|sample name|sample no|probe|probeta|location"},
    {Role::stage, "stage", any, label, ratio,
     "stage|stage number|stage no|phase|load step|load stage|stufe|laststufe|etapa|fase|"
     "palier|pltt stg"},
    {Role::drainage, "drainage", triaxial, label, ratio,
     "drainage|drainage condition|behaviour|behavior|test type|drenaje|drenagem|ctrd cond"},
    {Role::platens, "platens", triaxial, label, ratio,
     "platens|end condition"},
    {Role::time, "time", any, number, time,
     "time|elapsed time|time since start of test|test time|zeit|tiempo|tempo|temps|czas|время|时间|時間",
     "t|elapsed|date time|date/time|date and time|timestamp"},
    {Role::diameter, "diameter", any, quantity, length,
     "diameter|initial diameter|specimen diameter|sample diameter|plate diameter|d0|"
     "durchmesser|probendurchmesser|plattendurchmesser|diametro|diametre|średnica|průměr|"
     "диаметр|直径|ctrd sdia"},
    {Role::height, "height", triaxial, quantity, length,
     "height|initial height|specimen height|sample height|length|initial length|"
     "specimen length|sample length|h0|l0|hohe|hoehe|probenhohe|anfangshohe|altura|hauteur|"
     "altezza|wysokość|výška|высота|高度|高さ|ctrd high"},
    {Role::gauge_length, "gauge_length", triaxial, quantity, length,
     "gauge length|local gauge length|messlange"},
    {Role::cell_strain, "cell_strain", triaxial, quantity, ratio,
     "cell strain|consolidation strain|strain under cell pressure|"
     "axial strain under cell pressure"},
    {Role::axial_strain, "axial_strain", triaxial, quantity, ratio,
     "axial strain|vertical strain|external axial strain|global axial strain|"
     "longitudinal strain|eps1|eps a|eps ax|eps axial|eps z|eps zz|eps11|axialdehnung|"
     "axiale dehnung|vertikaldehnung|axiale stauchung|deform axial|deform vertical|"
     "deform axiale|deform assiale|odkształcenie osiowe|osové přetvoření|"
     "осевая деформация|вертикальная деформация|轴向应变|軸向應變|軸ひずみ|축변형률|"
     "compressive strain|axial str|ctrd eas",
     "strain|e1|ea|eps|axial|stauchung|dehnung|deform"},
    {Role::local_axial_strain, "local_axial_strain", triaxial, gauges, ratio,
     "local axial strain|local strain|local axial|eps1 local|eps a local|ctrd las"},
    {Role::radial_strain, "radial_strain", triaxial, quantity, ratio,
     "radial strain|radial strain mid|mid height radial strain|local radial strain|"
     "lateral strain|horizontal strain|diametral strain|circumferential strain|hoop strain|"
     "transverse strain|eps3|eps r|eps rad|eps radial|eps lat|eps h|eps33|radialdehnung|"
     "radiale dehnung|querdehnung|deform radial|deform lateral|deform radiale|"
     "радиальная деформация|поперечная деформация|径向应变|側方ひずみ|radial str|ctrd rad",
     "e3|er|radial|lateral"},
    {Role::radial_strain_end, "radial_strain_end", triaxial, quantity, ratio,
     "radial strain end|radial strain top|radial strain at platen|eps3 end|eps r end"},
    {Role::volumetric_strain, "volumetric_strain", triaxial, quantity, ratio,
     "vol strain|eps v|eps vol|volumendehnung|volumetrische dehnung|deform vol|"
     "объемная деформация|体应变|体积应变|体積ひずみ|vol str|ctrd vol",
     "ev|evol|vol|vol change"},
    {Role::void_ratio, "void_ratio", triaxial, number, ratio,
     "void ratio|voids ratio|porenzahl|indice de vazios|relacion de vacios|indice des vides|"
     "коэффициент пористости|孔隙比|間隙比",
     "e"},
    {Role::shortening, "shortening", triaxial, quantity, length,
     "shortening|axial displacement|axial deform|axial compression|height change|"
     "change in height|change in length|delta h|delta l|dh|stauchung|axialweg|"
     "desplazamiento axial|deslocamento axial|deplacement axial|轴向位移|軸変位",
     "displacement|vertical displacement|deform|compression|settlement|net settlement|weg|setzung|"
     "desplazamiento|deslocamento|deplacement|stroke|axial stroke|travel|axial travel|crosshead|"
     "position|axial position|extension|compressive extension|compressive displacement|lvdt|"
     "axial lvdt|hub|traversenweg|kolbenweg|maschinenweg|course|przemieszczenie|"
     "перемещение|位移|変位"},
    {Role::local_shortening, "local_shortening", triaxial, gauges, length,
     "local shortening|local axial|local axial displacement"},
    {Role::diameter_change, "diameter_change", triaxial, quantity, length,
     "diameter change|change in diameter|diameter change mid|delta d|local radial|"
     "durchmesseranderung"},
    {Role::diameter_change_end, "diameter_change_end", triaxial, quantity, length,
     "diameter change end|diameter change top"},
    {Role::volume_change, "volume_change", triaxial, quantity, volume,
     "vol change|change in vol|delta v|dv|volumenanderung|variacao de vol|cambio de volumen|"
     "variation de vol",
     "back vol|pore vol|pore water vol|porenwasservolumen|porenw vol|vol|burette|"
     "burette reading|vol gauge"},
    {Role::deviator, "deviator", triaxial, quantity, stress,
     "deviator|deviator stress|axial deviator stress|vertical deviator stress|"
     "differential stress|stress difference|principal stress difference|q|sigma d|sigd|"
     "sigma dev|sigma1 sigma3|deviatorspannung|tensao desviadora|tensao desvio|"
     "esfuerzo desviador|desviador|deviateur|contrainte deviatorique|девиатор|"
     "девиатор напряжений|dewiator|dewiator naprężenia|deviátor napětí|偏应力|主应力差|軸差應力|"
     "軸差応力|축차응력|deviator str|ctrd dev",
     "ctrd psd"},
    {Role::axial_stress, "axial_stress", triaxial, quantity, stress,
     "axial stress|total axial stress|vertical stress|total vertical stress|"
     "major principal stress|sigma1|sigma a|"
     "sigma z|sigma v|axialspannung|tensao axial|esfuerzo axial|contrainte axiale|轴向应力|"
     "compressive stress|axial pressure|axial str|осевое напряжение|вертикальное напряжение",
     "stress|s1|sigma|spannung"},
    {Role::effective_axial_stress, "effective_axial_stress", triaxial, quantity, stress,
     "eff axial stress|eff vertical stress|eff sigma1|eff sigma a|eff sigma v"},
    {Role::force, "force", any, quantity, force,
     "force|load|axial force|axial load|deviator force|deviator load|vertical load|"
     "applied load|plate load|kraft|axialkraft|last|carga|carga axial|fuerza|forca|charge|"
     "compressive load|compressive force|standard force|standardkraft|siła|síla|нагрузка|сила|"
     "荷载|轴向力|荷重|pltt load",
     "f|p|load cell|hanger load|hanger mass|hanger weight|load on hanger|mass on hanger"},
    {Role::cell_pressure, "cell_pressure", triaxial, quantity, stress,
     "cell pressure|total cell pressure|confining pressure|confining stress|confinement|"
     "chamber pressure|radial pressure|radial stress|lateral stress|minor principal stress|"
     "sigma3|sigma r|sigma c|sigma h|zelldruck|seitendruck|radialspannung|radialspg|"
     "pressao confinante|tensao confinante|presion de camara|presion de confinamiento|"
     "pression de confinement|ciśnienie w komorze|давление в камере|боковое давление|围压|圍壓|"
     "側圧|拘束圧|구속압|radial str|ctrd cell",
     "pc|s3|cp|cell"},
    {Role::effective_cell_pressure, "effective_cell_pressure", triaxial, quantity, stress,
     "eff cell pressure|eff confining pressure|eff confining stress|eff radial stress|"
     "eff lateral stress|eff sigma3|eff sigma r|eff sigma c|eff sigma h"},
    {Role::mean_stress, "mean_stress", triaxial, quantity, stress,
     "p|mean stress|mean pressure|total mean stress|cambridge p|mittlere spannung"},
    {Role::effective_mean_stress, "effective_mean_stress", triaxial, quantity, stress,
     "eff p|eff mean stress|eff mean pressure|eff mean stress p|eff cambridge p|ctrd mees"},
    {Role::pore_pressure, "pore_pressure", triaxial, quantity, stress,
     "pore pressure|pore water pressure|pwp|u|porendruck|porenwasserdruck|poropressao|"
     "pressao neutra|presion de poros|pression interstitielle|поровое давление|孔压|"
     "孔隙水压力|間隙水圧|ctrd bpwp",
     "pp|excess pore pressure|excess pore water pressure|excess pwp|delta u|du|ctrd mpwp"},
    {Role::back_pressure, "back_pressure", triaxial, quantity, stress,
     "back pressure|gegendruck|sattigungsdruck|porenwasser|porenwass|contrapressao|"
     "contrapresion|contre pression"},
    {Role::settlement, "settlement", plate, gauges, length,
     "settlement|plate settlement|mean settlement|average settlement|deflection|setzung|"
     "asiento|asentamiento|recalque|tassement|cedimento|osiadanie|осадка|沉降|沈下量|pltt set",
     "s|net settlement|gauge|dial|dial gauge|dial reading|dial gauge reading|settlement gauge|messuhr|"
     "displacement|vertical displacement"},
    {Role::pressure, "pressure", plate, quantity, stress,
     "pressure|plate pressure|applied pressure|bearing pressure|contact pressure|"
     "vertical pressure|normal stress|sigma0|normalspannung|presion|pressao|pression|"
     "давление|压力",
     "p|q|load|stress|sigma|applied stress|vertical stress|spannung"},
    {Role::sensor_stress, "sensor_stress", plate, quantity, stress,
     "sensor stress|radial stress|horizontal stress|measured radial stress|lateral stress"},
    {Role::restoring_stress, "restoring_stress", plate, quantity, stress,
     "restoring stress|recompression stress"},
    {Role::sensor_displacement, "sensor_displacement", plate, quantity, length,
     "sensor displacement|radial displacement|allowed displacement"},
    {Role::indicator, "indicator", plate, number, ratio,
     "indicator|strain indicator|indicator reading|strain indicator reading"},
    {Role::trial_poissons_ratio, "trial_poissons_ratio", plate, number, ratio,
     "trial poissons ratio|trial nu|trial ratio"},
    {Role::consolidated_diameter, "consolidated_diameter", triaxial, quantity, length,
     "diameter after consolidation|post consolidation diameter|diameter before shear|"
     "diameter at start of shear|durchmesser nach konsolidation"},
    {Role::consolidated_height, "consolidated_height", triaxial, quantity, length,
     "height after consolidation|post consolidation height|height before shear|"
     "height at start of shear|length after consolidation|hohe nach konsolidation"},
    {Role::seating_load, "seating_load", plate, quantity, force,
     "seating force|preload|vorlast"},
    {Role::test_depth, "test_depth", plate, quantity, length,
     "test depth|depth of test|plate depth|depth|pruftiefe|versuchstiefe|tiefe|profundidad|"
     "profundidade|profondeur"},
    {Role::pit_depth, "pit_depth", plate, quantity, length,
     "pit depth|depth of pit|borehole depth|schurftiefe"},
    {Role::pit_diameter, "pit_diameter", plate, quantity, length,
     "pit diameter|diameter of pit|borehole diameter|bohrlochdurchmesser"},
    {Role::initial_void_ratio, "initial_void_ratio", oedometer, number, ratio,
     "initial void ratio|initial voids ratio|e0|anfangsporenzahl"},
    {Role::drains, "drains", triaxial, label, ratio,
     "drains|drained faces|drainage faces"},
    {Role::top_drain, "top_drain", triaxial, label, ratio, "top drain used|top drainage"},
    {Role::base_drain, "base_drain", triaxial, label, ratio,
     "base drain used|bottom drain|base drainage|bottom drainage"},
    {Role::side_drain, "side_drain", triaxial, label, ratio,
     "side drains used|side drains|side drainage|radial drains|radial drainage|filter strips|"
     "filter paper strips|filter drains|side filter|filter paper side drains|filterstreifen"},
    {Role::lever_ratio, "lever_ratio", oedometer, label, ratio,
     "lever arm ratio|beam ratio|arm ratio|hebelverhaltnis|hebelubersetzung"},
}};
// clang-format on

}  // namespace terms

std::span<const Term> vocabulary() { return terms::table; }

const Term& term_of(Role role) { return terms::table.at(static_cast<std::size_t>(role)); }

std::string heading_reference() {
  std::string page =
      "# Known headings\n\n"
      "<!-- Made by `platen reference headings`. -->\n\n"
      "These name a column, or a line such as `Diameter: 38 mm`, in a [lab "
      "file](lab-reference.md).\n"
      "The name of a role is a heading too. Letter case, accents, punctuation and the order of "
      "words\n"
      "do not matter. Where a heading serves several roles, its unit and the other columns "
      "decide.\n\n"
      "| Role | Headings | Only if no column has one of those |\n|---|---|---|\n";
  for (const Term& term : vocabulary()) {
    const auto listed = [](std::string_view headings) {
      return io::replace_all(std::string(headings), "|", ", ");
    };
    page += fmt::format("| `{}` | {} | {} |\n", term.name, listed(term.headings),
                        listed(term.weak_headings));
  }
  return page + '\n' + spelling_reference();
}

Role role_named(std::string_view name) {
  const std::string wanted = io::replace_all(io::lower(io::trim(name)), "-", "_");
  std::vector<std::string> names;
  for (const Term& term : vocabulary()) {
    if (term.name == wanted) return term.role;
    names.emplace_back(term.name);
  }
  throw io::InputError(io::describe_unknown("role", name, names));
}

}  // namespace platen::lab
