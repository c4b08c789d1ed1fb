namespace OnOffQp.Numerics;

/// <summary>A floating-point number, for the methods that run in either <see cref="Binary64"/> or <see cref="DoubleDouble"/>.</summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    /// <summary>About the relative error of one operation.</summary>
    static abstract double Epsilon { get; }

    /// <summary>The nearest double.</summary>
    double Value { get; }

    static abstract implicit operator T(double value);

    static abstract T operator -(T a);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Sqrt(T a);
}
