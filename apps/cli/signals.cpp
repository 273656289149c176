#include "cli/signals.h"

#include <csignal>
#include <initializer_list>

#include "cli/console.h"
#include "image_io/output_file.h"

namespace scalesieve::cli {
namespace {

void clean_up_and_die(int number) {
  io::OutputFile::remove_pending();
  Console::erase_bar();
  // Dying of the signal itself tells a calling shell to stop its loop too.
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    // What nohup or a shell has told us to ignore stays ignored.
    if (std::signal(number, clean_up_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  // A file size limit then shows as a failed write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace scalesieve::cli
