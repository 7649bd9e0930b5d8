-- A small Lisp: a reader, and an evaluator that walks trees of mixed types.

local function read(source)
  local stack, list = {}, {}
  for token in source:gsub("[()]", " %0 "):gmatch("%S+") do
    if token == "(" then
      table.insert(stack, list)
      list = {}
    elseif token == ")" then
      local finished = list
      list = table.remove(stack)
      table.insert(list, finished)
    else
      table.insert(list, tonumber(token) or token)
    end
  end
  return list
end

local function scope_of(name, scope)
  while scope.values[name] == nil do
    scope = scope.parent or error("unbound name " .. name)
  end
  return scope
end

local evaluate
local forms = {}

local function evaluate_from(first, list, scope)
  for i = first, #list - 1 do
    evaluate(list[i], scope)
  end
  return evaluate(list[#list], scope)
end

forms["if"] = function(form, scope)
  return evaluate(evaluate(form[2], scope) and form[3] or form[4], scope)
end

forms["while"] = function(form, scope)
  while evaluate(form[2], scope) do
    evaluate_from(3, form, scope)
  end
end

function forms.define(form, scope)
  scope.values[form[2]] = evaluate(form[3], scope)
end

function forms.set(form, scope)
  scope_of(form[2], scope).values[form[2]] = evaluate(form[3], scope)
end

function forms.lambda(form, scope)
  return { parameters = form[2], form = form, scope = scope }
end

function evaluate(expression, scope)
  local kind = type(expression)
  if kind == "number" then
    return expression
  elseif kind == "string" then
    return scope_of(expression, scope).values[expression]
  end
  local special = forms[expression[1]]
  if special then
    return special(expression, scope)
  end
  local callee = evaluate(expression[1], scope)
  if type(callee) == "function" then
    local second = expression[3]
    return callee(evaluate(expression[2], scope), second and evaluate(second, scope))
  end
  local values = {}
  for i, name in ipairs(callee.parameters) do
    values[name] = evaluate(expression[i + 1], scope)
  end
  return evaluate_from(3, callee.form, { values = values, parent = callee.scope })
end

local builtins = {
  ["+"] = function(a, b) return a + b end,
  ["-"] = function(a, b) return a - b end,
  ["*"] = function(a, b) return a * b end,
  ["<"] = function(a, b) return a < b end,
  mod = function(a, b) return a % b end,
  cons = function(head, tail) return { head = head, tail = tail } end,
  head = function(pair) return pair.head end,
  tail = function(pair) return pair.tail end,
  show = function(value) print(value) end,
  empty = false,
}

local program = read([[
  (define choose (lambda (n k)
    (if (< 0 (* k (- n k))) (+ (choose (- n 1) (- k 1)) (choose (- n 1) k)) 1)))
  (define upto (lambda (a b) (if (< b a) empty (cons a (upto (+ a 1) b)))))
  (define map (lambda (f list) (if list (cons (f (head list)) (map f (tail list))) empty)))
  (define fold (lambda (f value list)
    (if list (fold f (f value (head list)) (tail list)) value)))
  (show (choose 20 10))
  (define round 0)
  (define total 0)
  (while (< round 600)
    (set round (+ round 1))
    (set total (fold + total (map (lambda (x) (mod (* x round) 101)) (upto 1 100)))))
  (show total)
]])
evaluate_from(1, program, { values = builtins })
