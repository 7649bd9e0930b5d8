return {ignores = function(_) return "ignored" end}
