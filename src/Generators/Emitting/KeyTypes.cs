using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;
using static Microsoft.CodeAnalysis.Accessibility;

namespace OnOffQp.Generators.Emitting;

/// <summary>Works out where generated code may name the types of a model's keys.</summary>
internal static class KeyTypes
{
    private static readonly SymbolDisplayFormat Unnamed =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.ExpandValueTuple);

    /// <summary>A type that is more private than the model cannot be in its result's signature, so such keys are objects there.</summary>
    public static KeysSpec Of(Member member, ModelSymbols model)
    {
        var keys = model.SetsOf(member).Select(set => model.KeyTypeOf(set)).Select(key =>
            key is not null && Parts(key).All(part => IsOpenInAssembly(part) || IsAsOpenAs(part, model.Type)) ? key : model.Compilation.ObjectType);
        return new([.. keys.Select(Code.Type)], keys.SelectMany(Parts).All(part => part.DeclaredAccessibility is Public or NotApplicable));
    }

    /// <summary>None unless the model has a selector whose parameter has no type.</summary>
    public static IEnumerable<SelectorSpec> Selectors(ModelSymbols model, string? space)
    {
        var calls = model.Type.DeclaringSyntaxReferences.SelectMany(part => part.GetSyntax().DescendantNodes()).OfType<InvocationExpressionSyntax>();
        return
            from set in calls.Any(call => UntypedSelector(call) is not null) ? model.Sets : []
            let key = model.KeyTypeOf(set.Name)
            where key is not null && Parts(key).All(part => part is not ITypeParameterSymbol && IsOpenInAssembly(part))
            select new SelectorSpec(space, Code.Type(key), key.ToDisplayString(Unnamed), Priority(key));
    }

    /// <summary>The a of X.Dot(a => …) and its like.</summary>
    public static ParameterSyntax? UntypedSelector(InvocationExpressionSyntax call) =>
        call is { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Dot" or "Times" or "SumBy" or "Only" } }
            ? call.ArgumentList.Arguments switch
            {
                [{ Expression: SimpleLambdaExpressionSyntax simple }] => simple.Parameter,
                [{ Expression: ParenthesizedLambdaExpressionSyntax { ParameterList.Parameters: [{ Type: null } only] } }] => only,
                _ => null,
            }
            : null;

    /// <summary>The user's own types come first, as arc.Length is also a string's; strings come last, as t + 1 compiles for them too.</summary>
    private static int Priority(ITypeSymbol key) => key.SpecialType switch { SpecialType.None => 2, SpecialType.System_String => 0, _ => 1 };

    /// <summary>Every type that must be named to name this one.</summary>
    private static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => Parts(array.ElementType),
        INamedTypeSymbol named => Names.Nesting(named).SelectMany(level => level.TypeArguments.SelectMany(Parts).Prepend(level)),
        _ => [type],
    };

    private static bool IsOpenInAssembly(ITypeSymbol type) =>
        type.DeclaredAccessibility is Public or Internal or ProtectedOrInternal or NotApplicable;

    /// <summary>Whether the model itself is hidden within the code that can see a private or protected type.</summary>
    private static bool IsAsOpenAs(ITypeSymbol key, INamedTypeSymbol model) =>
        Names.Nesting(model).Any(level => level.DeclaredAccessibility == Private
            ? Names.Nesting(level.ContainingType).Any(outer => Names.IsKindOf(outer, key.ContainingType))
            : level.DeclaredAccessibility == key.DeclaredAccessibility && Names.IsKindOf(level.ContainingType, key.ContainingType));
}
