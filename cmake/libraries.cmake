# The two libraries, each shared and static; docs/architecture.md says which folder is in which.
# Both hold a private copy of the parts that they have in common.

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
set(PANELSIM_MODEL_PACKAGES libpng yaml-0.1 jansson zlib libxxhash)
set(PANELSIM_TRACE_PACKAGES yaml-0.1 jansson zlib libzstd liblzma libzip)
# Without ISA-L, zlib unpacks gzip at less than half the speed.
pkg_check_modules(PANELSIM_ISAL QUIET libisal)
if(PANELSIM_ISAL_FOUND)
  list(APPEND PANELSIM_TRACE_PACKAGES libisal)
  set_property(SOURCE lib/trace/decompress.c APPEND PROPERTY COMPILE_DEFINITIONS HAVE_ISAL)
endif()
pkg_check_modules(PANELSIM_MODEL REQUIRED ${PANELSIM_MODEL_PACKAGES})
pkg_check_modules(PANELSIM_TRACE REQUIRED ${PANELSIM_TRACE_PACKAGES})
find_library(PANELSIM_FDT_LIBRARY fdt REQUIRED)
set_property(SOURCE lib/core/machine.c APPEND PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)
set(model_dependencies ${PANELSIM_MODEL_LINK_LIBRARIES} Threads::Threads m)
set(trace_dependencies ${PANELSIM_TRACE_LINK_LIBRARIES} ${PANELSIM_FDT_LIBRARY} Threads::Threads m)

# Turns files into `const embedded_file NAME[]`, as lib/core/embedded.h declares it.
function(panelsim_embed target name)
  set(output ${PROJECT_BINARY_DIR}/embedded/${name}.c)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DOUTPUT=${output} "-DFILES=${ARGN}"
            -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()

# The files in a folder's `assets` are embedded as FOLDER_assets, and then those of its subfolders.
function(panelsim_objects target)
  add_library(${target} OBJECT)
  foreach(folder ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS lib/${folder}/*.c)
    target_sources(${target} PRIVATE ${sources})
    file(GLOB assets LIST_DIRECTORIES false CONFIGURE_DEPENDS lib/${folder}/assets/*)
    file(GLOB later_assets CONFIGURE_DEPENDS lib/${folder}/assets/*/*)
    list(APPEND assets ${later_assets})
    if(assets)
      panelsim_embed(${target} ${folder}_assets ${assets})
    endif()
  endforeach()
  target_include_directories(${target} PRIVATE include lib)
  target_include_directories(${target} SYSTEM PRIVATE ${PANELSIM_MODEL_INCLUDE_DIRS}
                                                      ${PANELSIM_TRACE_INCLUDE_DIRS})
endfunction()

panelsim_objects(panelsim-common-objects core check panel)
panelsim_objects(panelsim-model-objects model blocks report api)
panelsim_objects(panelsim-trace-objects trace diagnose search replay gen vector convert)

# An interface's folder has files for both libraries, and their names tell which.
file(GLOB interface_sources CONFIGURE_DEPENDS lib/interfaces/*/*.c)
foreach(source ${interface_sources})
  if(source MATCHES "/interface[^/]*$")
    target_sources(panelsim-common-objects PRIVATE ${source})
  elseif(source MATCHES "/(sender|diagnose)[^/]*$")
    target_sources(panelsim-trace-objects PRIVATE ${source})
  else()
    target_sources(panelsim-model-objects PRIVATE ${source})
  endif()
endforeach()

# An archive has no hidden symbols, so its objects are joined into one and the names inside made
# local: a testbench is then free to use any name that does not start with panelsim_.
function(panelsim_library name objects)
  set(parts $<TARGET_OBJECTS:panelsim-common-objects> $<TARGET_OBJECTS:${objects}>)
  set(joined ${PROJECT_BINARY_DIR}/${name}-joined.o)
  add_custom_command(
    OUTPUT ${joined}
    COMMAND ${CMAKE_LINKER} -r -o ${joined} ${parts}
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=panelsim_* ${joined}
    DEPENDS ${parts} panelsim-common-objects ${objects}
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(${name} SHARED ${parts})
  add_library(${name}-static STATIC ${joined})
  set_target_properties(${name} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
  set_target_properties(${name}-static PROPERTIES OUTPUT_NAME ${name} LINKER_LANGUAGE C)
  foreach(target ${name} ${name}-static)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:include>)
    target_link_libraries(${target} PRIVATE ${ARGN})
    add_library(panelsim::${target} ALIAS ${target})
  endforeach()
endfunction()

panelsim_library(panelsim panelsim-model-objects ${model_dependencies})
panelsim_library(panelsim-trace panelsim-trace-objects ${trace_dependencies})
target_link_libraries(panelsim-trace PUBLIC panelsim)
target_link_libraries(panelsim-trace-static PUBLIC panelsim-static)
