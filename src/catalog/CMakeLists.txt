target_sources(scalesieve PRIVATE field.cpp model_table.cpp option_fields.cpp recipe.cpp)
