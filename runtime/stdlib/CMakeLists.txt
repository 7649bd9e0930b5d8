target_sources(
  luacrt
  PRIVATE
    Arguments.cpp
    Library.cpp
    Main.cpp
    Traceback.cpp
)
