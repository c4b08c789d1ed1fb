using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Reading;

/// <summary>The members of a model, with those it inherits, in an order that does not depend on the order of its files.</summary>
internal sealed class ModelSymbols
{
    private readonly Dictionary<string, Member> byName = [];

    public ModelSymbols(INamedTypeSymbol type, Compilation compilation)
    {
        (Type, Compilation, Base) = (type, compilation, Names.ModelAbove(type));
        foreach (var level in Names.Lineage(type))
        {
            var own = Read(level).Where(member => !IsHidden(member)).ToList();
            Members.InsertRange(0, own);
            foreach (var member in own.Where(member => !byName.TryGetValue(member.Name, out var namesake) || namesake.Role == Role.None))
                byName[member.Name] = member;
        }

        new ImpliedMembers(this).Resolve();
    }

    public INamedTypeSymbol Type { get; }

    public Compilation Compilation { get; }

    /// <summary>The nearest model that this one derives from.</summary>
    public INamedTypeSymbol? Base { get; }

    public List<Member> Members { get; } = [];

    /// <summary>The members that this model's generated code hands over; those of its base model are handed over there.</summary>
    public IEnumerable<Member> Own => Members.Where(member => !IsFromBase(member));

    /// <summary>The enums and members of keys that its own attributes name.</summary>
    public List<Member> Implied { get; } = [];

    /// <summary>The members that are marked as the objective since the base model. One of them takes the place of the base's.</summary>
    public IEnumerable<Member> OwnGoals => Members.Where(member => member.Goals.Length > 0 && !IsInBase(member.Symbol));

    public IEnumerable<Member> Sets => byName.Values.Where(member => member.Role == Role.Index);

    public bool IsInBase(ISymbol symbol) => Names.Lineage(Base).Any(level => Names.Same(level, symbol.ContainingType));

    /// <summary>Whether the base model declares the member, or gives a role to one that it overrides.</summary>
    public bool IsFromBase(Member member) => IsInBase(member.Symbol)
        || Names.WithOverridden(member.Symbol).Any(symbol => IsInBase(symbol) && symbol.GetAttributes().Any(Member.GivesRole));

    public void Add(Member implied) => byName[implied.Name] = implied;

    public Member? Find(string? name) => name is not null && byName.TryGetValue(name, out var member) ? member : null;

    public Member? Find(Argument argument) => Find(argument.Name);

    public Member? Find(ISymbol symbol) =>
        Find(symbol.Name) is { IsImplied: false } member
        && Names.Same(member.Symbol.ContainingType.OriginalDefinition, symbol.ContainingType?.OriginalDefinition)
            ? member
            : null;

    /// <summary>The names of the sets that a member is over. On-off variables that name none take those of their map or their switch.</summary>
    public string[] SetsOf(Member member)
    {
        if (member.IsBlock)
            return Find(member["variables"]) is { IsVariable: true } x && SetAlong(member) is { } set ? Without(SetsOf(x), set) : [];
        var source = member is { Role: Role.OnOff, SetArguments: [] } ? Find(member["Through"]) ?? Find(member["switch"]) ?? member : member;
        return [.. source.SetArguments.Select(set => set.Name ?? "")];
    }

    /// <summary>The set that a block's matrix runs along; null for a block without one.</summary>
    public string? SetAlong(Member block) =>
        Find(block[block.Role == Role.FactorBlock ? "loadings" : "matrix"]) is { Role: Role.Data } data && SetsOf(data) is [var first, .., var last]
            ? block.Role == Role.FactorBlock ? first : last
            : null;

    /// <summary>The type of an index set's keys; null if the name is not that of a valid index set.</summary>
    public ITypeSymbol? KeyTypeOf(string? set) =>
        Find(set) is not { Role: Role.Index, Type: var type } index ? null
        : index.IsImplied || type.SpecialType == SpecialType.System_Int32 ? type
        : Names.ElementOf(type);

    /// <summary>Whether values over <paramref name="part"/> give one value, without ambiguity, to each entry over <paramref name="whole"/>.</summary>
    public static bool Covers(string[] whole, string[] part) => Embeddings(whole, part, 0, 0) == 1;

    public static string[] Without(string[] sets, string set) => [.. sets.Where(other => other != set)];

    public static string Describe(string[] sets) => sets.Length == 0 ? "no set" : string.Join(" × ", sets);

    /// <summary>The number of ways to find the rest of the part, in order, in the rest of the whole.</summary>
    private static int Embeddings(string[] whole, string[] part, int from, int found) =>
        found == part.Length ? 1
        : from == whole.Length ? 0
        : Embeddings(whole, part, from + 1, found) + (whole[from] == part[found] ? Embeddings(whole, part, from + 1, found + 1) : 0);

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
