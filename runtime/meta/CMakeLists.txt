target_sources(
  luacrt
  PRIVATE
    Metamethods.cpp
    Metatable.cpp
    NoMetamethods.cpp
    StringMetatable.cpp
)
