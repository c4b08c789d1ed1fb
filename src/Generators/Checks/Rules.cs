using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace OnOffQp.Generators.Checks;

/// <summary>Every diagnostic. The ids are fixed: the AnalyzerReleases files track them, and docs/diagnostics.md has an entry for each.</summary>
internal static class Rules
{
    private const string Category = "OnOffQp";
    private const string Help = "See docs/diagnostics.md in the OnOffQp package.";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "OOQ001", "The declaration must be partial", "'{0}' must be partial, so that the generator can write its other half. Add 'partial'.",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor UnsupportedClass = new(
        "OOQ002", "This class cannot be a model", "'{0}' cannot be a model: {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor UnknownName = new(
        "OOQ003", "The name does not resolve", "'{0}' is not a member of '{1}'. {2}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor WrongDeclaration = new(
        "OOQ004", "The member does not fit its attribute", "'{0}' must {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor WrongKind = new(
        "OOQ005", "The argument is of the wrong kind", "'{0}' is not {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor BadSwitch = new(
        "OOQ006", "The switch is missing or not binary", "The switch of '{0}' {1}. Name a property that is marked [Binary].",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor SetMismatch = new(
        "OOQ007", "The index sets do not match", "{0}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor ContradictoryBounds = new(
        "OOQ008", "The bounds contradict", "'{0}' has no value to take: {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor InvalidRelaxation = new(
        "OOQ009", "The relaxation is not valid for these bounds",
        "Relaxation.Conic is not valid, because '{0}' may be negative. Use Relaxation.Hull, or give it a MinWhenOn of at least 0.",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor NoObjective = new(
        "OOQ010", "The model has no objective", "'{0}' has no objective. Mark a Linear or Quadratic member [Minimize] or [Maximize].",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor SecondObjective = new(
        "OOQ011", "The model has two objectives", "'{0}' is the objective already. Add the two up with weights, or make one a constraint.",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor IndefiniteBlock = new(
        "OOQ012", "The block is not positive semidefinite", "'{0}' is not convex: {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor NotConvex = new(
        "OOQ013", "The use of a function is not convex", "'{0}' is {1}, so it cannot be {2}. {3}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor NotQuadratic = new(
        "OOQ014", "The product is not quadratic", "This is not quadratic. {0}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor StrictInequality = new(
        "OOQ015", "A strict inequality cannot be imposed", "'{0}' cannot be imposed. {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor UnusedVariable = new(
        "OOQ016", "The variable is never used", "'{0}' is in no block, constraint or objective. Use it, or remove it.",
        Category, Warning, true, Help);

    public static readonly DiagnosticDescriptor UnmarkedConstraint = new(
        "OOQ017", "The constraint has no attribute", "'{0}' is not imposed, because it is not marked. Add [Constraint].",
        Category, Warning, true, Help);

    public static readonly DiagnosticDescriptor BigM = new(
        "OOQ018", "A big-M is written by hand", "This ties '{0}' to '{1}' by a big-M, which gives weak bounds. {2}", Category, Warning, true, Help);

    public static readonly DiagnosticDescriptor EmptyCount = new(
        "OOQ019", "A least count has no minimum when on",
        "'{0}' can be on while '{1}' is zero, so this count may be met by nothing. Set MinWhenOn or MinSize.", Category, Warning, true, Help);

    public static readonly DiagnosticDescriptor NotNumbers = new(
        "OOQ020", "The operand does not hold numbers", "'{0}' holds values of type {1}, but numbers are needed here. Use numeric data.",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor NotAModel = new(
        "OOQ021", "The class is not marked as a model", "'{0}' declares variables, but is not marked as a model. Add [Model].",
        Category, Error, true, Help);

    public static readonly DiagnosticDescriptor UnreadAttribute = new(
        "OOQ022", "The attribute is not read", "The attribute on '{0}' is not read, because {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor DroppedConstraint = new(
        "OOQ023", "The constraint is made and dropped", "This constraint does not bind: {0}. Return it from a member marked [Constraint].",
        Category, Warning, true, Help);

    public static readonly DiagnosticDescriptor NotASwitch = new(
        "OOQ024", "A switch is needed", "{0} takes switches, but '{1}' is not one. {2}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor NoValueYet = new(
        "OOQ025", "An expression has no value before the solve", "'{0}' has no value before the solve. {1}", Category, Error, true, Help);

    public static readonly DiagnosticDescriptor UnknownKeyType = new(
        "OOQ026", "The selector's key type is not known", "The type of '{0}' cannot be inferred here. Write it: ({1} {0}) => …",
        Category, Error, true, Help);
}
