return string.upper
