namespace OnOffQp;

/// <summary>The form in which a relaxation is imposed at each node. All forms have the same bound.</summary>
public enum RelaxationForm
{
    /// <summary>The solver picks: where it can, it prices each block in closed form, which is far faster than cones or cuts.</summary>
    Auto,

    /// <summary>Cones, handed to the interior-point solver.</summary>
    Cones,

    /// <summary>Linear cuts, separated at each point until none is violated.</summary>
    Cuts,
}
