using System.Globalization;
using OnOffQp.Paper;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (Settings.Parse(args) is not { } settings)
{
    Console.Error.WriteLine("usage: Paper [--quick] [--seed NUMBER] [--chart FILE.svg]");
    return 2;
}

try
{
    return Reproduction.Run(settings, Console.Out, Console.Error) ? 0 : 1;
}
catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
