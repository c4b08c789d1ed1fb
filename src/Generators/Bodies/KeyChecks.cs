using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Emitting;
using OnOffQp.Generators.Reading;
using static OnOffQp.Generators.Reading.ModelSymbols;

namespace OnOffQp.Generators.Bodies;

/// <summary>Checks the keys and selectors that bodies apply to expressions whose sets are known.</summary>
internal sealed class KeyChecks(ModelSymbols model, Faults faults)
{
    /// <summary>Checks the arguments of an indexer, and gives the sets that its ranges leave; null for a single entry.</summary>
    public string[]? Remaining(IOperation vector, string[] sets, IOperation[] keys)
    {
        if (keys is [{ Type: IArrayTypeSymbol }] && Names.Ours(vector.Type) == "Quadratics")
            return null;
        if (keys.Length != sets.Length)
        {
            var advice = keys.Length < sets.Length ? " For all the keys of a set, write .. in its place." : "";
            Report(vector, $"'{vector.Syntax}' is over {Describe(sets)}, so it takes {sets.Length} in brackets, not {keys.Length}.{advice}");
            return null;
        }

        string[] left = [.. sets.Where((set, k) => Fits(keys[k], set) && IsSystem(ModelBodies.Bare(keys[k]).Type, "Range"))];
        return left is [] ? null : left;
    }

    /// <summary>A key must be of the type of the set's keys, or a position that is not known to be one in another set.</summary>
    public bool Fits(IOperation key, string set)
    {
        var (bare, expected) = (ModelBodies.Bare(key), model.KeyTypeOf(set));
        if (bare is IParameterReferenceOperation { Parameter: { Type.SpecialType: SpecialType.System_Int32 } position }
            && model.Find(position.ContainingSymbol) is { Role: Role.Constraint } rule
            && model.SetsOf(rule)[position.Ordinal] is var own && own != set
            && model.KeyTypeOf(own) is { SpecialType: not SpecialType.System_Int32 })
        {
            return Report(key, $"'{key.Syntax}' is a position in {own}, but is used in {set}. Use a parameter for {set}, or a [Map].");
        }

        var type = bare.Type is null ? null : Names.WithoutNullable(bare.Type);
        if (type is not { IsSealed: true, SpecialType: not SpecialType.System_Int32 } || expected is not { IsSealed: true }
            || Names.Same(type.OriginalDefinition, expected.OriginalDefinition) || IsSystem(type, "Index") || IsSystem(type, "Range"))
        {
            return true;
        }

        var advice = Names.AsDictionary(model.Find(set)!.Type) is null ? ""
            : $" A dictionary is a set of pairs: mark a property => {set}.Keys as the [Index], and {set} as [Data] over it.";
        return Report(key, $"'{key.Syntax}' is of type {type}, but the keys of {set} are of type {expected}.{advice}");
    }

    public bool SelectorFits(IDelegateCreationOperation selector, IOperation vector, string[] sets)
    {
        var (taken, types) = (((INamedTypeSymbol)selector.Type!).TypeArguments[0], sets.Select(model.KeyTypeOf).ToList());
        var count = types.Count(type => Names.IsKindOf(type, taken));
        return count == 1 || (count == 0 && types.Exists(type => type is null || Names.IsKindOf(taken, type)))
            || Report(selector, count == 0
                ? $"The selector takes a {taken}, but the keys of '{vector.Syntax}' are of type {string.Join(" and ", types)}. "
                    + $"Write the type, as in ({Short(types[0])} key) => …"
                : $"The selector takes a {taken}, and several sets of '{vector.Syntax}' have such keys. Declare its values as [Data] over one.");
    }

    /// <summary>The compiler's own error speaks of overloads that the user never wrote.</summary>
    public void CheckUnboundSelector(InvocationExpressionSyntax call, SemanticModel semantics, Func<ExpressionSyntax, string[]?> setsOf)
    {
        if (KeyTypes.UntypedSelector(call) is not { } parameter || ((MemberAccessExpressionSyntax)call.Expression).Expression is not { } receiver
            || !Names.IsVector(semantics.GetTypeInfo(receiver).Type))
        {
            return;
        }

        var types = setsOf(receiver)?.Select(model.KeyTypeOf).OrderBy(type => type?.SpecialType != SpecialType.None).ToList();
        var name = types is [{ } first, ..] ? first.ToMinimalDisplayString(semantics, call.SpanStart) : null;
        var typed = $"{name} {parameter.Identifier}";
        var fix = name is null ? null : new TextFix("Write the type", parameter.Span, parameter.Parent is ParameterListSyntax ? typed : $"({typed})");
        faults.AddFixable(Rules.UnknownKeyType, parameter.GetLocation(), fix, parameter.Identifier, name ?? "Key");
    }

    private static string? Short(ITypeSymbol? type) => type?.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    private static bool IsSystem(ITypeSymbol? type, string name) => type is { ContainingNamespace.Name: "System" } && type.Name == name;

    private bool Report(IOperation guilty, string fault) => faults.Add(Rules.SetMismatch, guilty.Syntax.GetLocation(), fault);
}
