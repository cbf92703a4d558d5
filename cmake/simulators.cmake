# What simulators load. None of it needs a simulator to build.
#
#   libpanelsim-hdl.so    DPI-C for SystemVerilog, and VHPIDIRECT for GHDL
#   panelsim.vpi          the VPI module for Icarus Verilog
#   panelsim-monitor.so   the C half of the cocotb monitor

file(GLOB bridge_sources CONFIGURE_DEPENDS sim/bridge/*.c)
add_library(panelsim-bridge-objects OBJECT ${bridge_sources})
target_include_directories(panelsim-bridge-objects PUBLIC sim)
target_link_libraries(panelsim-bridge-objects PUBLIC panelsim-trace Threads::Threads)

add_library(panelsim-hdl SHARED sim/dpi/dpi.c sim/vhdl/vhpidirect.c)
add_library(panelsim::panelsim-hdl ALIAS panelsim-hdl)
set_target_properties(panelsim-hdl PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

add_library(panelsim-vpi MODULE sim/vpi/tasks.c sim/vpi/watcher.c)
set_target_properties(panelsim-vpi PROPERTIES PREFIX "" OUTPUT_NAME panelsim SUFFIX .vpi)

add_library(panelsim-monitor MODULE sim/vpi/monitor.c sim/vpi/watcher.c)
set_target_properties(panelsim-monitor PROPERTIES PREFIX "")

foreach(target panelsim-hdl panelsim-vpi panelsim-monitor)
  target_link_libraries(${target} PRIVATE panelsim-bridge-objects)
  # The exit handler must run when the process exits, not when the library is unloaded.
  target_link_options(${target} PRIVATE LINKER:-z,nodelete)
endforeach()
