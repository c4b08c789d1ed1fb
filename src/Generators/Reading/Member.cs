using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OnOffQp.Generators.Reading;

/// <summary>What a member's attribute makes of it. The names are those of the attributes.</summary>
internal enum Role
{
    None,
    Index,
    Data,
    Map,
    Constraint,
    Binary,
    Continuous,
    Integer,
    OnOff,
    QuadraticBlock,
    DiagonalBlock,
    FactorBlock,
    SquaresBlock,
    PairBlock,
}

/// <summary>A property, field or method of a model, with the arguments of its attribute.</summary>
internal sealed class Member
{
    private static readonly Dictionary<string, Role> Roles =
        Enum.GetValues(typeof(Role)).Cast<Role>().ToDictionary(role => $"{role}Attribute");

    private readonly Dictionary<string, Argument> arguments = [];

    public Member(ISymbol symbol, ITypeSymbol type)
    {
        (Symbol, Type, Name) = (symbol, type, symbol.Name);
        var attributes = symbol.GetAttributes();
        Declarations = [.. attributes.Where(GivesRole)];
        Goals = [.. attributes.Where(IsGoal)];
        Role = Attribute is null ? Role.None : Roles[Attribute.AttributeClass!.Name];
    }

    /// <summary>A member that no attribute declares: an enum as an index set, or a member of a set's keys as data or a map.</summary>
    public Member(ISymbol symbol, ITypeSymbol type, string name, Role role, string? set = null, string? target = null)
    {
        (Symbol, Type, Name, Role, Declarations, Goals, IsImplied) = (symbol, type, name, role, [], [], true);
        SetArguments = set is null ? [] : [new(set, null, Location.None)];
        (arguments["from"], arguments["to"]) = (new(set, null, Location.None), new(target, null, Location.None));
    }

    public ISymbol Symbol { get; }

    public ITypeSymbol Type { get; }

    public Role Role { get; }

    /// <summary>The attributes that give a role; a valid member has at most one.</summary>
    public AttributeData[] Declarations { get; }

    /// <summary>[Minimize] and [Maximize], which may stand beside a role.</summary>
    public AttributeData[] Goals { get; }

    public AttributeData? Attribute => Declarations.FirstOrDefault();

    public string Name { get; }

    public bool IsImplied { get; }

    /// <summary>For a member of the keys that is a bound, what stands in for null.</summary>
    public double? NoBound { get; init; }

    public Location Location => Symbol.Locations.FirstOrDefault(location => location.IsInSource) ?? Location.None;

    public bool IsVariable => Role is >= Role.Binary and <= Role.OnOff;

    public bool IsBlock => Role >= Role.QuadraticBlock;

    public bool Maximizes => Goals.Any(goal => goal.AttributeClass!.Name == "MaximizeAttribute");

    public IReadOnlyList<IParameterSymbol> Parameters =>
        Symbol switch { IMethodSymbol method => method.Parameters, IPropertySymbol property => property.Parameters, _ => [] };

    /// <summary>A plain number, which needs no attribute.</summary>
    public bool IsScalar => Role == Role.None && Symbol is not IMethodSymbol && Parameters.Count == 0 && Names.IsNumber(Type);

    /// <summary>The arguments that name index sets.</summary>
    public Argument[] SetArguments { get => field ??= Role == Role.Map ? [this["from"]] : ReadSets(); private init; }

    public SyntaxNode? Syntax => Symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private AttributeSyntax? AttributeSyntax => field ??= Attribute?.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    private IEnumerable<AttributeArgumentSyntax> Written => AttributeSyntax?.ArgumentList?.Arguments ?? [];

    private Location AttributeLocation => AttributeSyntax?.Name.GetLocation() ?? Location;

    /// <summary>The argument for a parameter of the attribute's constructor, or for one of its properties.</summary>
    public Argument this[string name]
    {
        get => arguments.TryGetValue(name, out var known) ? known : arguments[name] = ReadArgument(name);
        set => arguments[name] = value;
    }

    public static bool IsMemberAttribute(AttributeData attribute) => GivesRole(attribute) || IsGoal(attribute);

    public Location LocationOf(AttributeData attribute) => attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? Location;

    public static bool GivesRole(AttributeData attribute) => Roles.ContainsKey(Names.Ours(attribute.AttributeClass) ?? "");

    private static bool IsGoal(AttributeData attribute) => Names.Ours(attribute.AttributeClass) is "MinimizeAttribute" or "MaximizeAttribute";

    private Argument ReadArgument(string name)
    {
        var position = PositionOf(name);
        var value = position >= 0 ? Attribute!.ConstructorArguments[position] : Attribute?.NamedArguments.FirstOrDefault(a => a.Key == name).Value;
        var syntax = Written.FirstOrDefault(written => (written.NameEquals?.Name ?? written.NameColon?.Name)?.Identifier.ValueText == name);
        return ArgumentOf(value, syntax ?? Positional(position));
    }

    private int PositionOf(string parameter) =>
        Attribute?.AttributeConstructor?.Parameters.FirstOrDefault(candidate => candidate.Name == parameter)?.Ordinal is { } position
        && position < Attribute.ConstructorArguments.Length
            ? position
            : -1;

    private AttributeArgumentSyntax? Positional(int position) =>
        position >= 0 && Written.ElementAtOrDefault(position) is { NameEquals: null, NameColon: null } written ? written : null;

    private Argument ArgumentOf(TypedConstant? value, AttributeArgumentSyntax? syntax) =>
        new(value is { Kind: TypedConstantKind.Array } list ? list : value?.Value, syntax?.Expression, AttributeLocation);

    private Argument[] ReadSets()
    {
        var position = PositionOf("sets");
        return position >= 0 && Attribute!.ConstructorArguments[position] is { Kind: TypedConstantKind.Array, IsNull: false } sets
            ? [.. sets.Values.Select((set, k) => ArgumentOf(set, Positional(position + k)))]
            : [];
    }
}
