add_library(luacTransforms STATIC
  ApplyFacts.cpp
  Box.cpp
  Calls/ChooseSignatures.cpp
  Calls/ExpandLoads.cpp
  Calls/Expansion.cpp
  Calls/ExposeHandlers.cpp
  Calls/Inline.cpp
  Cleanup/MergeBlocks.cpp
  Cleanup/RemoveChecks.cpp
  Cleanup/RemoveDeadCode.cpp
  Cleanup/RemoveParams.cpp
  EstimateFrequency.cpp
  Guess.cpp
  LayOutRecords.cpp
  Lists.cpp
  MarkAppends.cpp
  Pipeline.cpp
  PlaceKeepAlives.cpp
  PromoteLocals.cpp
  PruneUpvalues.cpp
  RandomizeGuesses.cpp
  Remarks.cpp
  Roots.cpp
  Speculation/Elements.cpp
  Speculation/Fields.cpp
  Speculation/ForLoops.cpp
  Speculation/Intrinsics.cpp
  Speculation/Operators.cpp
  Speculation/Rewrite.cpp
  Speculation/Speculate.cpp
  Speculation/State.cpp
  Speculation/VersionLoops.cpp
)
target_link_libraries(luacTransforms PUBLIC luacAnalysis)
target_precompile_headers(luacTransforms REUSE_FROM luacLIR)
