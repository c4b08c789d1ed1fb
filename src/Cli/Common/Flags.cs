using System.CommandLine;
using System.Globalization;

namespace OnOffQp.Cli.Common;

/// <summary>Adds flags to a command. A value that does not parse is refused with the form expected.</summary>
internal static class Flags
{
    public static Option<bool> Switch(this Command command, string name, string help) =>
        command.With(new Option<bool>(name) { Description = help, Arity = ArgumentArity.Zero });

    public static Option<string?> Text(this Command command, string name, string value, string help) =>
        command.With(new Option<string?>(name) { HelpName = value, Description = help });

    /// <summary>A flag that may be given several times.</summary>
    public static Option<string[]> Texts(this Command command, string name, string value, string help) =>
        command.With(new Option<string[]>(name) { HelpName = value, Description = help });

    public static Option<int?> Whole(this Command command, string name, string value, string help, int least, int most = int.MaxValue) =>
        command.Parsed(name, value, help, most == int.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}",
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number : (int?)null);

    public static Option<double?> Number(this Command command, string name, string value, string help, double least, double most) =>
        command.Parsed(name, value, help, $"a number from {least} to {most}{(most == 1 ? ", such as 0.05 or 5%" : "")}",
            text => Fraction(text, least, most));

    /// <summary>A return or risk for one row, or for a year if it ends in /year.</summary>
    public static Option<Rate?> Rate(this Command command, string name, string value, string help, double least) =>
        command.Parsed(name, value, $"{help}: per row, or as in 8%/year", $"a rate from {least} to 1, such as 0.05, 5% or 8%/year", text =>
        {
            var isYearly = text.EndsWith(Common.Rate.Yearly, StringComparison.OrdinalIgnoreCase);
            var number = isYearly ? Fraction(text[..^Common.Rate.Yearly.Length], least, 2) : Fraction(text, least, 1);
            return number is { } rate ? new Rate(rate, isYearly) : (Rate?)null;
        });

    public static bool Has(this ParseResult parsed, Option flag) => parsed.GetResult(flag) is { Implicit: false };

    /// <summary>Refuses a flag that would be ignored without one of the others.</summary>
    public static void Needs(this ParseResult parsed, Option flag, params Option[] others)
    {
        if (parsed.Has(flag) && !others.Any(parsed.Has))
            throw new ModelException($"{flag.Name} needs {string.Join(" or ", others.Select(other => other.Name))}.");
    }

    /// <summary>Refuses two of these flags together.</summary>
    public static void AtMostOne(this ParseResult parsed, params Option[] flags)
    {
        if (Array.FindAll(flags, parsed.Has) is [var first, var second, ..])
            throw new ModelException($"Give {first.Name} or {second.Name}, not both.");
    }

    public static Option<T?> Choice<T>(this Command command, string name, string help)
        where T : struct, Enum
    {
        var words = Enum.GetValues<T>().ToDictionary(Wording.Word, value => (T?)value, StringComparer.OrdinalIgnoreCase);
        return command.Parsed(name, string.Join('|', words.Keys), help, $"one of {string.Join(", ", words.Keys)}", words.GetValueOrDefault);
    }

    /// <summary>A number or percentage within limits, else null. A comma is refused, since 1,000 could be either.</summary>
    public static double? Fraction(string text, double least, double most)
    {
        var (digits, divisor) = text.TrimEnd() is [.. var percentage, '%'] ? (percentage, 100) : (text, 1);
        var value = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number / divisor : double.NaN;
        return value >= least && value <= most ? value : null;
    }

    private static Option<T?> Parsed<T>(this Command command, string name, string value, string help, string expected, Func<string, T?> parse)
        where T : struct =>
        command.With(new Option<T?>(name)
        {
            HelpName = value,
            Description = help,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
                return parsed;
            },
        });

    private static Option<T> With<T>(this Command command, Option<T> option)
    {
        command.Options.Add(option);
        return option;
    }
}
