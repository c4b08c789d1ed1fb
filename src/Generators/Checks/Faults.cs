using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Checks;

/// <summary>The diagnostics found for one model.</summary>
internal sealed class Faults
{
    public List<Diagnostic> Found { get; } = [];

    /// <summary>Adds a fault, and returns false for the check that found it to return.</summary>
    public bool Add(DiagnosticDescriptor rule, Location location, params object?[] arguments) => AddFixable(rule, location, null, arguments);

    /// <inheritdoc cref="Add(DiagnosticDescriptor, Location, object[])"/>
    public bool AddFixable(DiagnosticDescriptor rule, Location location, TextFix? fix, params object?[] arguments)
    {
        Found.Add(Diagnostic.Create(rule, location, fix?.ToProperties(), arguments));
        return false;
    }
}
