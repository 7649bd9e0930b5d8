target_sources(
  luacrt
  PRIVATE
    Coroutine.cpp
    CoroutineStacks.cpp
    StackPool.cpp
)
