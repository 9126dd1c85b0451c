using Superpower.Model;

namespace OptFarm.Formulas;

/// <summary>Words for what the grammar refuses.</summary>
internal static class SyntaxErrors
{
    /// <summary>
    /// Runs before the grammar, which would blame the end of the text for an unclosed bracket and recurse without limit.
    /// </summary>
    public static void CheckBrackets(FormulaText formula, Token<string>[] tokens)
    {
        List<int> open = [];
        foreach (var token in tokens)
        {
            var offset = token.Position.Absolute;
            if (token.Kind is "(" or "[" or "{")
            {
                open.Add(offset);
                if (open.Count > Limits.NestedBrackets)
                {
                    throw formula.Error(offset, 1, $"brackets nest at most {Limits.NestedBrackets} deep");
                }
            }
            else if (token.Kind is ")" or "]" or "}")
            {
                var opener = open.Count > 0
                    ? formula.Text[open[^1]]
                    : throw formula.Error(offset, 1, $"this '{token.Kind}' closes nothing");
                if ($"{opener}{token.Kind}" is not ("()" or "[]" or "{}"))
                {
                    throw formula.Error(open[^1], 1, $"this '{opener}' is not closed before the next '{token.Kind}'");
                }

                open.RemoveAt(open.Count - 1);
            }
        }

        if (open.Count > 0)
        {
            throw formula.Error(open[^1], 1, $"this '{formula.Text[open[^1]]}' is never closed");
        }
    }

    /// <summary>Catches sin x1 and sin^2(x1), which the grammar would take for a missing operator.</summary>
    public static void CheckCalls(FormulaText formula, Token<string>[] tokens)
    {
        for (var k = 0; k < tokens.Length; k++)
        {
            var name = tokens[k].ToStringValue();
            if (Functions.Contains(Lexer.Plain(name)) && (k + 1 == tokens.Length || tokens[k + 1].Kind != "("))
            {
                throw formula.Error(tokens[k].Position.Absolute, name.Length, $"{name} is a function: write {name}(…)");
            }
        }
    }

    /// <summary>Why the grammar stopped at the token with this position in the list.</summary>
    public static FormulaException Explain(FormulaText formula, Token<string>[] tokens, int position, string[]? expectations)
    {
        if (position == tokens.Length)
        {
            return position == 0
                ? formula.Error(0, 0, $"the formula is empty")
                : formula.Error(formula.Text.Length, 0, $"the formula ends after '{tokens[^1].Span}', where a value must follow");
        }

        var token = tokens[position];
        var previous = position > 0 ? tokens[position - 1] : default;
        FormattableString cause = (previous.Kind, token.Kind) switch
        {
            (Lexer.Number or Lexer.Name or Lexer.Superscript or ")" or "]" or "}", Lexer.Number or Lexer.Name or "(") =>
                $"an operator is missing before '{token.Span}'; for a product write {previous.Span}*{token.Span}",
            (_, "<=" or ">=" or "=") when expectations is null =>
                $"'{token.Span}' belongs in a constraint; here an expression is expected",
            _ when expectations is [.., var expected] => $"expected {expected}, not '{token.Span}'",
            _ => $"expected an operator or the end of the formula, not '{token.Span}'",
        };
        return formula.Error(token.Position.Absolute, token.Span.Length, cause);
    }
}
