using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Reading;

/// <summary>Recognises the language's types, and the kinds of collection that data may come in.</summary>
internal static class Names
{
    /// <summary>The name of a type of the OnOffQp namespace; null for any other.</summary>
    public static string? Ours(ITypeSymbol? type) =>
        type is { ContainingNamespace: { Name: "OnOffQp", ContainingNamespace.IsGlobalNamespace: true }, ContainingType: null } ? type.Name : null;

    public static bool IsModelAttribute(AttributeData attribute) => Ours(attribute.AttributeClass) == "ModelAttribute";

    public static bool IsModel(INamedTypeSymbol type) => type.GetAttributes().Any(IsModelAttribute);

    /// <summary>The type and its base classes, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(INamedTypeSymbol? type) =>
        type is null or { SpecialType: SpecialType.System_Object } ? [] : Lineage(type.BaseType).Prepend(type);

    /// <summary>The model that the type derives from, if any.</summary>
    public static INamedTypeSymbol? ModelAbove(INamedTypeSymbol type) => Lineage(type.BaseType).FirstOrDefault(IsModel);

    /// <summary>The member and those that it overrides, nearest first.</summary>
    public static IEnumerable<ISymbol> WithOverridden(ISymbol? member)
    {
        for (; member is not null; member = (ISymbol?)(member as IPropertySymbol)?.OverriddenProperty ?? (member as IMethodSymbol)?.OverriddenMethod)
            yield return member;
    }

    /// <summary>The types that enclose a type, outermost first, and then itself.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(INamedTypeSymbol? type) => type is null ? [] : Nesting(type.ContainingType).Append(type);

    public static bool IsKindOf(ITypeSymbol? type, ITypeSymbol other) => type is not null
        && Lineage(type as INamedTypeSymbol ?? type.BaseType).Concat<ITypeSymbol>(type.AllInterfaces).Prepend(type).Any(kind => Same(kind, other));

    public static bool IsExpression(ITypeSymbol? type) => Ours(type) is "Quadratic" or "Linear" or "Variable";

    public static bool IsVector(ITypeSymbol? type) => Ours(type) is "Linears" or "Variables" or "Quadratics";

    public static bool IsConstraint(ITypeSymbol type) =>
        Ours(type) == "Constraint" || (ElementOf(type) is { } part && (Ours(part) == "Constraint" || Ours(ElementOf(part)) == "Constraint"));

    public static bool IsNumber(ITypeSymbol type) =>
        WithoutNullable(type).SpecialType is SpecialType.System_Boolean or (>= SpecialType.System_SByte and <= SpecialType.System_Double);

    public static bool MayBeNull(ITypeSymbol type) => type.NullableAnnotation == NullableAnnotation.Annotated;

    public static bool Same(ISymbol? left, ISymbol? right) => SymbolEqualityComparer.Default.Equals(left, right);

    public static ITypeSymbol WithoutNullable(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0] : type;

    /// <summary>The T of an array or an IEnumerable of T. A string is not taken for a collection.</summary>
    public static ITypeSymbol? ElementOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        { SpecialType: SpecialType.System_String } => null,
        _ => Implemented(type, face => face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0],
    };

    public static INamedTypeSymbol? AsDictionary(ITypeSymbol type) =>
        Implemented(type, face => face is { Name: "IDictionary" or "IReadOnlyDictionary", Arity: 2 });

    public static INamedTypeSymbol? AsMathNetMatrix(ITypeSymbol? type) =>
        type is null or INamedTypeSymbol { Name: "Matrix", Arity: 1, ContainingNamespace.Name: "LinearAlgebra" }
            ? type as INamedTypeSymbol
            : AsMathNetMatrix(type.BaseType);

    private static INamedTypeSymbol? Implemented(ITypeSymbol type, Func<INamedTypeSymbol, bool> matches) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Interface } itself && matches(itself) ? itself : type.AllInterfaces.FirstOrDefault(matches);
}
