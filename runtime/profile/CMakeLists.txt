target_sources(luacrt PRIVATE Recorder.cpp)
