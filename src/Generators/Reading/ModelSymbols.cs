using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Reading;

/// <summary>The members of a model, with those it inherits, in an order that does not depend on the order of its files.</summary>
internal sealed class ModelSymbols
{
    private readonly Dictionary<string, Member> byName = [];

    public ModelSymbols(INamedTypeSymbol type)
    {
        Type = type;
        foreach (var level in Names.Lineage(type))
        {
            var own = Read(level).Where(member => !IsHidden(member)).ToList();
            Members.InsertRange(0, own);
            foreach (var member in own.Where(member => !byName.TryGetValue(member.Name, out var namesake) || namesake.Role == Role.None))
                byName[member.Name] = member;
        }
    }

    public INamedTypeSymbol Type { get; }

    public List<Member> Members { get; } = [];

    public Member? Find(string? name) => name is not null && byName.TryGetValue(name, out var member) ? member : null;

    public Member? Find(Argument argument) => Find(argument.Name);

    public Member? Find(ISymbol symbol) =>
        Find(symbol.Name) is { } member && Names.Same(member.Symbol.ContainingType.OriginalDefinition, symbol.ContainingType?.OriginalDefinition)
            ? member
            : null;

    /// <summary>The names of the sets that a member is over. On-off variables that name none take those of their map or their switch.</summary>
    public string[] SetsOf(Member member)
    {
        var source = member is { Role: Role.OnOff, SetArguments: [] } ? Find(member["Through"]) ?? Find(member["switch"]) ?? member : member;
        return [.. source.SetArguments.Select(set => set.Name ?? "")];
    }

    /// <summary>The type of an index set's keys; null if the name is not that of a valid index set.</summary>
    public ITypeSymbol? KeyTypeOf(string? set) =>
        Find(set) is { Role: Role.Index, Type: var type } ? type.SpecialType == SpecialType.System_Int32 ? type : Names.ElementOf(type) : null;

    /// <summary>Whether values over <paramref name="part"/> give one value, without ambiguity, to each entry over <paramref name="whole"/>.</summary>
    public static bool Covers(string[] whole, string[] part) =>
        part.Length == 0 || whole.SequenceEqual(part) || (whole.Length == 2 && part.Length == 1 && whole.Count(set => set == part[0]) == 1);

    public static string Describe(string[] sets) => sets.Length == 0 ? "no set" : string.Join(" × ", sets);

    /// <summary>An override without an attribute of its own leaves the role to the member that it overrides.</summary>
    private bool IsHidden(Member inherited) =>
        Find(inherited.Name) is { } nearer && !(nearer is { Symbol.IsOverride: true, Role: Role.None, Goals: [] } && Members.Remove(nearer));

    private static IEnumerable<Member> Read(INamedTypeSymbol type) =>
        type.GetMembers()
            .Select(symbol => symbol switch
            {
                { IsImplicitlyDeclared: true } or { CanBeReferencedByName: false } => null,
                IPropertySymbol property => new Member(property, property.Type),
                IFieldSymbol field => new Member(field, field.Type),
                IMethodSymbol { MethodKind: MethodKind.Ordinary } method => new Member(method, method.ReturnType),
                _ => null,
            })
            .OfType<Member>()
            .GroupBy(member => member.Location.SourceTree)
            .OrderBy(file => file.First().Name, StringComparer.Ordinal)
            .SelectMany(file => file);
}
