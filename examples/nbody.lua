-- Follows a star and four planets, and shows how well energy is conserved.
-- usage: nbody [STEPS]

-- Distances are in astronomical units, times in years and masses in suns.
local G = 4 * math.pi ^ 2

local function planet(mass, radius, angle, tilt)
  local speed = math.sqrt(G / radius)
  return {
    mass = mass,
    x = radius * math.cos(angle),
    y = radius * math.sin(angle),
    z = 0.0,
    vx = -speed * math.sin(angle) * math.cos(tilt),
    vy = speed * math.cos(angle) * math.cos(tilt),
    vz = speed * math.sin(tilt),
  }
end

local function energy(bodies)
  local total = 0.0
  for i, a in ipairs(bodies) do
    total = total + a.mass * (a.vx ^ 2 + a.vy ^ 2 + a.vz ^ 2) / 2
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy, dz = b.x - a.x, b.y - a.y, b.z - a.z
      total = total - G * a.mass * b.mass / math.sqrt(dx ^ 2 + dy ^ 2 + dz ^ 2)
    end
  end
  return total
end

local function attract(a, b, dt)
  local dx, dy, dz = b.x - a.x, b.y - a.y, b.z - a.z
  local squared = dx * dx + dy * dy + dz * dz
  local pull = G * dt / (squared * math.sqrt(squared))
  local on_a, on_b = pull * b.mass, pull * a.mass
  a.vx, a.vy, a.vz = a.vx + dx * on_a, a.vy + dy * on_a, a.vz + dz * on_a
  b.vx, b.vy, b.vz = b.vx - dx * on_b, b.vy - dy * on_b, b.vz - dz * on_b
end

local function step(bodies, dt)
  for i = 1, #bodies do
    for j = i + 1, #bodies do
      attract(bodies[i], bodies[j], dt)
    end
  end
  for _, body in ipairs(bodies) do
    body.x = body.x + body.vx * dt
    body.y = body.y + body.vy * dt
    body.z = body.z + body.vz * dt
  end
end

local bodies = {
  { mass = 1.0, x = 0.0, y = 0.0, z = 0.0, vx = 0.0, vy = 0.0, vz = 0.0 },
  planet(9.5e-4, 5.2, 0.6, 0.023),
  planet(2.9e-4, 9.6, 2.1, 0.043),
  planet(4.4e-5, 19.2, 3.9, 0.013),
  planet(5.2e-5, 30.1, 5.3, 0.031),
}

local steps = tonumber(arg[1]) or 500000
print(("energy at the start: %.9f"):format(energy(bodies)))
for _ = 1, steps do
  step(bodies, 0.01)
end
print(("after %d steps: %.9f"):format(steps, energy(bodies)))
