-- Integer loops and flat arrays: a sieve, trial division and modular powers.

local function sieve(limit)
  local is_prime = {}
  for n = 1, limit do
    is_prime[n] = n > 1
  end
  local primes = {}
  for n = 2, limit do
    if is_prime[n] then
      primes[#primes + 1] = n
      for multiple = n * n, limit, n do
        is_prime[multiple] = false
      end
    end
  end
  return primes
end

local function count_factors(n, primes)
  local count = 0
  for _, p in ipairs(primes) do
    if p * p > n then
      break
    end
    while n % p == 0 do
      n = math.floor(n / p)
      count = count + 1
    end
  end
  return n > 1 and count + 1 or count
end

local function power_mod(base, exponent, modulus)
  local result = 1
  while exponent > 0 do
    if exponent % 2 == 1 then
      result = result * base % modulus
    end
    base = base * base % modulus
    exponent = math.floor(exponent / 2)
  end
  return result
end

local primes
for _ = 1, 6 do
  primes = sieve(1000000)
end
print("primes", #primes, primes[#primes])

local factors = 0
for n = 2, 350000 do
  factors = factors + count_factors(n, primes)
end
print("factors", factors)

local passing = 0
for n = 3, 800000, 2 do
  if power_mod(2, n - 1, n) == 1 then
    passing = passing + 1
  end
end
print("pass Fermat's test", passing)
