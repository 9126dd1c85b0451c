using System.Globalization;
using System.Text;
using Superpower.Model;

namespace OptFarm.Formulas;

/// <summary>
/// Cuts a text into tokens. A symbol's kind is its plain spelling, so the grammar never sees what was pasted: − is "-".
/// </summary>
internal static class Lexer
{
    public const string Number = "a number";
    public const string Name = "a name";
    public const string Superscript = "a superscript";

    private const string SuperscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public static Token<string>[] Tokenize(FormulaText formula)
    {
        var text = formula.Text;
        if (text.Length > Limits.Characters)
        {
            throw formula.Error(Limits.Characters, 1, $"a formula has at most {Limits.Characters} characters");
        }

        List<Token<string>> tokens = [];
        for (var start = 0; start < text.Length;)
        {
            if (char.IsWhiteSpace(text[start]) || char.GetUnicodeCategory(text[start]) == UnicodeCategory.Format)
            {
                start++;
                continue;
            }

            var kind = Scan(text, start, out var end) ?? throw Stray(formula, start);
            tokens.Add(new(kind, new TextSpan(text, new Position(start, 1, start + 1), end - start)));
            start = end;
        }

        return [.. tokens];
    }

    /// <summary>A name or a superscript in its plain spelling: ln is log, x₁ is x1, and ⁻² is -2.</summary>
    public static string Plain(string text) => text switch
    {
        "ln" => "log",
        "arctan" => "atan",
        "√" => "sqrt",
        "π" => "pi",
        "Σ" or "∑" => "sum",
        "Π" or "∏" => "prod",
        _ => string.Concat(Array.ConvertAll(text.ToCharArray(), Plain)),
    };

    private static char Plain(char c) => c switch
    {
        '⁻' => '-',
        >= '₀' and <= '₉' => (char)(c - '₀' + '0'),
        _ => SuperscriptDigits.IndexOf(c) is >= 0 and var digit ? (char)(digit + '0') : c,
    };

    private static string? Scan(string text, int start, out int end)
    {
        char first = text[start], second = At(text, start + 1);
        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(second)))
        {
            end = EndOfNumber(text, start);
            return Number;
        }

        if (char.IsLetter(first))
        {
            end = Skip(text, start, c => char.IsLetter(c) || char.IsAsciiDigit(c) || c is '_' or (>= '₀' and <= '₉'));
            return Name;
        }

        if (SuperscriptDigits.Contains(first == '⁻' ? second : first))
        {
            end = Skip(text, start + 1, SuperscriptDigits.Contains);
            return Superscript;
        }

        if (text.AsSpan(start).StartsWith("..."))
        {
            end = start + 3;
            return "..";
        }

        var pair = (first, second) switch
        {
            ('*', '*') => "^",
            ('.', '.') => "..",
            ('<', '=') => "<=",
            ('>', '=') => ">=",
            ('=', '=') => "=",
            _ => null,
        };
        end = start + (pair is null ? 1 : 2);
        return pair ?? first switch
        {
            '+' or '-' or '*' or '/' or '^' or '(' or ')' or '[' or ']' or '{' or '}' or ',' or '=' => first.ToString(),
            '−' or '–' or '‐' or '‑' => "-",
            '×' or '·' or '⋅' or '∙' or '∗' => "*",
            '÷' or '∕' => "/",
            '≤' or '⩽' => "<=",
            '≥' or '⩾' => ">=",
            '…' => "..",
            '√' or '∑' or '∏' => Name,
            _ => null,
        };
    }

    private static int EndOfNumber(string text, int start)
    {
        var end = Skip(text, start, char.IsAsciiDigit);
        if (At(text, end) == '.' && At(text, end + 1) != '.')
        {
            end = Skip(text, end + 1, char.IsAsciiDigit);
        }

        var exponent = end + (At(text, end + 1) is '+' or '-' or '−' ? 2 : 1);
        return At(text, end) is 'e' or 'E' && char.IsAsciiDigit(At(text, exponent))
            ? Skip(text, exponent, char.IsAsciiDigit)
            : end;
    }

    private static char At(string text, int index) => index < text.Length ? text[index] : '\0';

    private static int Skip(string text, int index, Func<char, bool> belongs)
    {
        while (index < text.Length && belongs(text[index]))
        {
            index++;
        }

        return index;
    }

    private static FormulaException Stray(FormulaText formula, int offset)
    {
        Rune.DecodeFromUtf16(formula.Text.AsSpan(offset), out var rune, out var length);
        var shown = Rune.IsControl(rune) ? $"U+{rune.Value:X4}" : $"'{rune}'";
        var hint = rune.Value switch
        {
            '<' or '>' => $"; a constraint takes {rune}=",
            '|' => "; write abs(…)",
            _ => "",
        };
        return formula.Error(offset, length, $"{shown} has no meaning in a formula{hint}");
    }
}
