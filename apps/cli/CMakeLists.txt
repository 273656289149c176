find_package(CLI11 2 CONFIG REQUIRED)
find_package(Threads REQUIRED)

add_executable(scalesieve_cli
  arguments.cpp batch.cpp compare_command.cpp console.cpp contact_sheet.cpp delivery.cpp display.cpp
  info_command.cpp job.cpp layers_command.cpp lettering.cpp main.cpp memory.cpp model.cpp
  model_command.cpp parse.cpp parts.cpp preview.cpp recombine_command.cpp settings.cpp signals.cpp
  spelling.cpp subject.cpp syntax.cpp)
set_target_properties(scalesieve_cli PROPERTIES OUTPUT_NAME scalesieve)
target_include_directories(scalesieve_cli PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(scalesieve_cli PRIVATE
  scalesieve::scalesieve scalesieve_image_io CLI11::CLI11 Threads::Threads)
# Only a few files touch pixels; the rest would gain nothing from a slower build.
target_compile_options(scalesieve_cli PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(delivery.cpp display.cpp preview.cpp PROPERTIES
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
