# One object a model: the linker takes whole objects, and a program should get only what it calls.
foreach(model blur edge_aware guided rolling_guidance smooth_restore alternating_guidance
              adaptive_guidance joint_filter vector_median)
  configure_file(model.cpp.in c_${model}.cpp @ONLY)
  target_sources(scalesieve PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/c_${model}.cpp)
endforeach()
