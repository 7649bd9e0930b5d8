add_library(luacAnalysis STATIC
  Fold.cpp
  Frequency.cpp
  Liveness.cpp
  Loops.cpp
  PointsTo/Calls.cpp
  PointsTo/Fields.cpp
  PointsTo/Heap.cpp
  PointsTo/Sets.cpp
  PointsTo/Solver.cpp
  Profile.cpp
  ProfileLabels.cpp
  Reach.cpp
  TypeInference.cpp
  TypeInferenceCalls.cpp
  UnusedValues.cpp
  Uses.cpp
)
target_link_libraries(luacAnalysis PUBLIC luacLIR)
target_precompile_headers(luacAnalysis REUSE_FROM luacLIR)
