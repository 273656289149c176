# Script: merges a pipeline's two archives into STEM.o, and renames its Halide runtime symbols from
# halide_* to scalesieve_halide_*. Under their own names they would merge silently with those of an
# application's Halide runtime, and take its error handler, allocator and threads.
set(OBJECT ${STEM}.o)
execute_process(COMMAND ${LINKER} -r -z noexecstack --whole-archive ${STEM}.a ${STEM}_internal.a
                        -o ${OBJECT}
                COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${NM} --extern-only ${OBJECT} OUTPUT_VARIABLE symbols
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " _?halide_[A-Za-z0-9_]+" names "${symbols}")
set(renames "")
foreach(name IN LISTS names)
  string(STRIP ${name} name)
  list(APPEND renames --redefine-sym ${name}=scalesieve_${name})
endforeach()
execute_process(COMMAND ${OBJCOPY} ${renames} ${OBJECT} COMMAND_ERROR_IS_FATAL ANY)
