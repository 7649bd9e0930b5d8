return {ignores = function() return "ignored" end}
