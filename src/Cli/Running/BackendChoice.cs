namespace OnOffQp.Cli.Running;

internal enum BackendChoice
{
    Auto,
    Managed,
    Ortools,
}
