namespace OnOffQp.Cli.Common;

/// <summary>Standard output and standard error, and whether each is a screen.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool OutIsScreen = false, bool ErrorIsScreen = false);
