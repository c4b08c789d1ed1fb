using System.CommandLine;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Output;

/// <summary>The flags that say in what form the result goes where.</summary>
internal sealed class OutputFlags(Command command)
{
    private readonly Option<bool> json = command.Switch("--json", "Print one JSON object");
    private readonly Option<bool> csv = command.Switch("--csv", "Print the table as CSV");
    private readonly Option<string?> output = command.Text("--output", "FILE", "Write the result to a file; .csv and .json choose the form");

    /// <summary>Refuses, before any time is spent, a path that cannot be written or that would replace an input.</summary>
    public static void Check(string flag, string path, string ending, string?[] inputs)
    {
        if (!path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            throw new ModelException($"{flag}: '{path}' must end in {ending}, which is the form that is written.");
        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new ModelException($"{flag}: '{path}' is not a file in a folder that exists.");
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (inputs.Any(input => input is not (null or "") && Target(input).Equals(Target(path), comparison)))
            throw new ModelException($"{flag}: '{path}' is an input of this run, and would be lost. Give another name.");

        static string Target(string name) => (File.Exists(name) ? File.ResolveLinkTarget(name, true)?.FullName : null) ?? Path.GetFullPath(name);
    }

    public Destination Read(ParseResult parsed, string?[] inputs)
    {
        parsed.AtMostOne(json, csv);
        var path = parsed.GetValue(output);
        if (path is not null)
            Check("--output", path, "", inputs);
        var format = (parsed.GetValue(json), parsed.GetValue(csv), Path.GetExtension(path)?.ToUpperInvariant()) switch
        {
            (true, _, _) or (_, false, ".JSON") => OutputFormat.Json,
            (_, true, _) or (_, _, ".CSV") => OutputFormat.Csv,
            _ => OutputFormat.Readable,
        };
        return new(format, path);
    }
}
