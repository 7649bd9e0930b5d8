target_sources(
  luacrt
  PRIVATE
    ForLoop.cpp
    MetaLayer.cpp
    RawOperators.cpp
)
