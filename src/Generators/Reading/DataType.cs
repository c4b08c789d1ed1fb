using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Reading;

/// <summary>A data member's type with one level of collection taken off for each index set.</summary>
/// <param name="Entry">The type of one entry; null if the type has too few or too many levels.</param>
/// <param name="Keys">For each level, the key type of its dictionary; null where it goes by position.</param>
internal sealed record DataType(ITypeSymbol? Entry, List<ITypeSymbol?> Keys)
{
    public static DataType Of(Member member, ModelSymbols model)
    {
        if (member.IsImplied)
            return new(member.Type, [null]);

        var sets = model.SetsOf(member);
        var (type, keys) = ((ITypeSymbol?)member.Type, new List<ITypeSymbol?>());
        while (type is not null && keys.Count < sets.Length)
            type = Unwrap(type, keys, sets.Length - keys.Count, model.KeyTypeOf(sets[keys.Count]));
        return new(keys.Count == sets.Length ? type : null, keys);
    }

    public bool HoldsNumbers => Entry is not null && Names.IsNumber(Entry);

    private static ITypeSymbol? Unwrap(ITypeSymbol type, List<ITypeSymbol?> keys, int setsLeft, ITypeSymbol? setKey)
    {
        if (Names.AsDictionary(type) is { TypeArguments: [var key, var value] })
        {
            var isSeveral = key is INamedTypeSymbol { IsTupleType: true, Arity: var arity } && arity <= setsLeft && !Names.Same(key, setKey);
            keys.AddRange(isSeveral ? ((INamedTypeSymbol)key).TypeArguments : [key]);
            return value;
        }

        var matrix = Names.AsMathNetMatrix(type);
        keys.AddRange(new ITypeSymbol?[matrix is not null ? 2 : (type as IArrayTypeSymbol)?.Rank ?? 1]);
        return matrix?.TypeArguments[0] ?? Names.ElementOf(type);
    }
}
