using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Checks;

/// <summary>Every diagnostic. The ids are fixed, and docs/diagnostics.md has an entry for each.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor NotPartial = Error(
        1, "The declaration must be partial", "'{0}' must be partial, so that the generator can write its other half. Add 'partial'.");

    public static readonly DiagnosticDescriptor UnsupportedClass = Error(2, "This class cannot be a model", "'{0}' cannot be a model: {1}");

    public static readonly DiagnosticDescriptor UnknownName = Error(3, "The name does not resolve", "'{0}' is not a member of '{1}'. {2}");

    public static readonly DiagnosticDescriptor WrongDeclaration = Error(4, "The member does not fit its attribute", "'{0}' must {1}");

    public static readonly DiagnosticDescriptor WrongKind = Error(5, "The argument is of the wrong kind", "'{0}' is not {1}");

    public static readonly DiagnosticDescriptor BadSwitch = Error(
        6, "The switch is missing or not binary", "The switch of '{0}' {1}. Name a property that is marked [Binary].");

    public static readonly DiagnosticDescriptor SetMismatch = Error(
        7, "The index sets do not match", "'{0}' is over {1}, but must be over {2} here. Use a member over that, or correct its attribute.");

    public static readonly DiagnosticDescriptor ContradictoryBounds = Error(8, "The bounds contradict", "'{0}' has no value to take: {1}");

    public static readonly DiagnosticDescriptor InvalidRelaxation = Error(
        9,
        "The relaxation is not valid for these bounds",
        "Relaxation.Conic is not valid, because '{0}' may be negative. Use Relaxation.Hull, or give it a MinWhenOn of at least 0.");

    public static readonly DiagnosticDescriptor NoObjective = Error(
        10, "The model has no objective", "'{0}' has no objective. Mark a Linear or Quadratic member [Minimize] or [Maximize].");

    public static readonly DiagnosticDescriptor SecondObjective = Error(
        11, "The model has two objectives", "'{0}' is the objective already. Add the two up with weights, or make one a constraint.");

    public static readonly DiagnosticDescriptor IndefiniteBlock = Error(12, "The block is not positive semidefinite", "'{0}' is not convex: {1}");

    public static readonly DiagnosticDescriptor NotConvex = Error(
        13, "The use of a quadratic is not convex", "'{0}' is convex, so it cannot be {1}. {2}");

    public static readonly DiagnosticDescriptor NotQuadratic = Error(
        14, "The product is not quadratic", "This is not quadratic. Multiply at most two linear expressions, and divide only by numbers.");

    public static readonly DiagnosticDescriptor StrictInequality = Error(15, "A strict inequality cannot be imposed", "'{0}' cannot be imposed. {1}");

    public static readonly DiagnosticDescriptor UnusedVariable = Warning(
        16, "The variable is never used", "'{0}' is in no block, constraint or objective. Use it, or remove it.");

    public static readonly DiagnosticDescriptor UnmarkedConstraint = Warning(
        17, "The constraint has no attribute", "'{0}' is not imposed, because it is not marked. Add [Constraint].");

    public static readonly DiagnosticDescriptor BigM = Warning(
        18, "A big-M is written by hand", "This ties '{0}' to '{1}' by a big-M, which gives weak bounds. {2}");

    public static readonly DiagnosticDescriptor EmptyCount = Warning(
        19,
        "A least count has no minimum when on",
        "'{0}' can be on while '{1}' is zero, so this count may be met by nothing. Set MinWhenOn or MinSize.");

    public static readonly DiagnosticDescriptor NotNumbers = Error(
        20, "The operand does not hold numbers", "'{0}' holds values of type {1}, but numbers are needed here. Use numeric data.");

    public static readonly DiagnosticDescriptor NotAModel = Error(
        21, "The class is not marked as a model", "'{0}' declares variables, but is not marked as a model. Add [Model].");

    public static readonly DiagnosticDescriptor UnreadAttribute = Error(
        22, "The attribute is not read", "The attribute on '{0}' is not read, because {1}");

    private static DiagnosticDescriptor Error(int number, string title, string message) => Rule(number, title, message, DiagnosticSeverity.Error);

    private static DiagnosticDescriptor Warning(int number, string title, string message) => Rule(number, title, message, DiagnosticSeverity.Warning);

    private static DiagnosticDescriptor Rule(int number, string title, string message, DiagnosticSeverity severity)
    {
        var id = FormattableString.Invariant($"OOQ{number:000}");
        return new(id, title, message, "OnOffQp", severity, isEnabledByDefault: true, $"See {id} in docs/diagnostics.md of the OnOffQp package.");
    }
}
