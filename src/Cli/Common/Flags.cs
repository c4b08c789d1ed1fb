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
