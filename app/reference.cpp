// platen reference

#include <map>
#include <memory>

#include "app/command.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/vocabulary.h"
#include "platen/reports/reference.h"
#include "platen/version.h"

namespace platen::app {
namespace {

std::string roff(const std::string& text) {
  const std::string escaped = io::replace_all(io::replace_all(text, "\\", "\\e"), "-", "\\-");
  return "\\&" + io::replace_all(escaped, "\n", "\n\\&");
}

std::string manual_page() {
  std::string page = fmt::format(
      ".\\\" -*- coding: UTF-8 -*-\n.TH PLATEN 1 \"\" \"Platen {}\" \"User Commands\"\n"
      ".SH NAME\nplaten \\- finite elements for triaxial and plate tests, to a stated accuracy\n"
      ".SH SYNOPSIS\n.B platen\n.I COMMAND\n.RI [ ARGUMENT ]...\n"
      ".SH DESCRIPTION\nPlaten solves the triaxial specimen and the rigid punch, tells how far "
      "published formulas are from the truth, and interprets laboratory records. Compression is "
      "positive. JSON and CSV are in SI units.\n.SH COMMANDS\n",
      version);
  for (const Command& command : all_commands()) {
    page += fmt::format(".SS platen {}\n{}.\n", command.name, roff(command.summary));
    for (const Option& option : command.options) {
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
                          roff(io::replace_all(option.names, ",", ", ")), roff(option.value_name),
                          roff(option.help));
    }
    page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(command.details));
  }
  return page +
         ".SH EXIT STATUS\n0 done; 1 a check failed or the accuracy was not reached; 2 bad input.\n"
         ".SH SEE ALSO\nThe manual, in share/doc/platen of the installation.\n";
}

std::string bash_completion() {
  std::string names;
  std::string options_by_command;
  for (const Command& command : all_commands()) {
    names += command.name + ' ';
    std::string flags = "--help";
    for (const Option& option : command.options) {
      if (option.names.starts_with('-')) flags += ' ' + io::replace_all(option.names, ",", " ");
    }
    options_by_command += fmt::format("      {}) words=\"{}\" ;;\n", command.name, flags);
  }
  return fmt::format(R"script(# Bash completion for platen; made by `platen reference completion`.
_platen() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  if ((COMP_CWORD == 1)); then
    words="{}--help --version"
  elif [[ $current == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  elif [[ ${{COMP_WORDS[1]}} == example ]]; then
    words=$("${{COMP_WORDS[0]}}" example | cut -d ' ' -f 1)
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _platen platen
)script",
                     names, options_by_command);
}

ExitStatus run_reference(const std::string& what) {
  const std::map<std::string, std::string (*)()> pages{{"keys", reports::key_reference},
                                                       {"results", reports::result_reference},
                                                       {"headings", lab::heading_reference},
                                                       {"man", manual_page},
                                                       {"completion", bash_completion}};
  if (!pages.contains(what)) {
    io::reject("found \"{}\"; expected keys, results, headings, man or completion",
               io::excerpt(what));
  }
  fmt::print("{}", pages.at(what)());
  return ExitStatus::done;
}

Command reference_command() {
  const auto what = std::make_shared<std::string>();
  return {
      "reference",
      "Print the case keys, the results, the lab headings, the manual page or the bash completion",
      "  platen reference keys",
      {{"WHAT", "", "keys, results, headings, man or completion", what.get(), true}},
      [what] { return run_reference(*what); }};
}

const CommandRegistration reference_registration(90, reference_command);

}  // namespace
}  // namespace platen::app
