# The programs that scripts/bench runs.

add_executable(bench_measure measure.c)
add_executable(bench_feed feed.c bare_deserialiser.c)
target_link_libraries(bench_feed PRIVATE panelsim-trace-static)
