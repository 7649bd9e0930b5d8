print("lazy is loading")
