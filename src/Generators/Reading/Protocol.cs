namespace OnOffQp.Generators.Reading;

/// <summary>
/// The generated members by which a derived model builds on its base, perhaps in another assembly. Names with two underscores are reserved,
/// so no member of the user's has one.
/// </summary>
internal static class Protocol
{
    public const string Describe = "__Describe", Formulate = "__Formulate", Values = "__Values", Earlier = "__earlier", Saved = "__saved";
}
