namespace SatDD.Flight;

/// <summary>The Benewake TF-Luna, pointing down.</summary>
internal abstract class TfLuna
{
    protected const int MinCentimetres = 20;
    protected const int MaxCentimetres = 800;
    protected const int MinStrength = 100;

    /// <summary>The manual calls a strength over 32,768 overexposed.</summary>
    protected const int Overexposed = 32_769;

    /// <summary>Reads since the sensor last said anything, in range or not.</summary>
    public int SilentReads;

    /// <summary>The newest distance in metres, or zero if there is none to trust.</summary>
    public abstract float Read();
}
