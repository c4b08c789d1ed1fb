using System.CommandLine;
using OnOffQp.Cli.Output;

namespace OnOffQp.Cli.Running;

/// <summary>A command, which has added its own flags when it was made.</summary>
internal interface IToolCommand
{
    /// <summary>The default of --gap and, for the help, why it is not the library's.</summary>
    (double Value, string? Reason) DefaultGap => (new SolveOptions().Gap, null);

    /// <summary>The files that the command reads besides FILE.</summary>
    string?[] OtherInputs(ParseResult parsed) => [];

    Report Run(string path, ParseResult parsed, Session session);
}
