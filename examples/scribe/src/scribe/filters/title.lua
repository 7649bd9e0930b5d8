return function(text)
  return (text:gsub("%f[%a]%l", string.upper))
end
