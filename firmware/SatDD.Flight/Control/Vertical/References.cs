namespace SatDD.Flight;

/// <summary>What is asked of the thrust. Only <see cref="VerticalControl"/> writes it. Collectives are shares of the hover command.</summary>
internal sealed class References
{
    /// <summary>Otherwise height, climb and the height integral are zero in x.</summary>
    public bool HoldHeight;

    /// <summary>Above the ground where the range was first found, so that it holds over a step. It moves at <see cref="Climb"/>.</summary>
    public float Altitude;

    public float Climb;

    /// <summary>The <see cref="Controller.Ticks"/> at which <see cref="Altitude"/> held.</summary>
    public int Tick;

    /// <summary>The collective that the law adds its own to.</summary>
    public float Base;

    /// <summary>The least and the most collective.</summary>
    public float Floor, Ceiling;

    /// <summary>The craft has not lifted off.</summary>
    public bool Grounded = true;
}
