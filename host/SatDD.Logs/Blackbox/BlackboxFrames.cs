namespace SatDD.Logs;

/// <summary>
/// Streams the main frames of one Blackbox log. An I frame stands alone, and a P frame builds on the two before it. There is no
/// checksum, so a frame counts only if another starts right after it, and after damage nothing counts until the next I frame.
/// Frames of other kinds, with the pilot's position among them, are only stepped over.
/// </summary>
internal sealed class BlackboxFrames
{
    private const int NewestVersion = 2;
    private const int LongestStepMicroseconds = 10_000_000;

    private readonly BlackboxBytes bytes;
    private readonly Findings findings;
    private readonly FrameLayout?[] layouts = new FrameLayout?[byte.MaxValue + 1];
    private readonly int timeField, firstMotor, leastThrottle, idle, firstVolts;
    private int[] scratch = new int[FrameLayout.Room], previous = new int[FrameLayout.Room], older = new int[FrameLayout.Room];
    private int? lastTime, doubtedTime;
    private bool inStep, skipping, ended;

    /// <exception cref="InputException">The header cannot be used.</exception>
    public BlackboxFrames(BlackboxBytes bytes, Findings findings)
    {
        (this.bytes, this.findings) = (bytes, findings);
        Header = new(bytes);
        Names = Header.Names('I');
        foreach (char frame in "IPSGH")
        {
            layouts[frame] = FrameLayout.Of(Header, frame);
        }

        (timeField, firstMotor) = (Array.IndexOf(Names, "time"), Array.IndexOf(Names, "motor[0]"));
        (leastThrottle, idle, firstVolts) = (Header.Number("minthrottle") ?? 0, Header.Number("motorOutput") ?? 0, Header.Number("vbatref") ?? 0);
        if (Header.Number("Data version") is { } version and not NewestVersion)
        {
            throw findings.Refusal(
                $"is a Blackbox log of data version {version}, and this SatDD reads version {NewestVersion}. Export it as CSV with blackbox_decode.");
        }

        if (layouts['I'] is null || layouts['P'] is null || timeField < 0)
        {
            throw findings.Refusal("starts like a Blackbox log, but its list of fields is cut short or damaged. Copy it from the craft again.");
        }
    }

    public BlackboxHeader Header { get; }

    public string[] Names { get; }

    /// <summary>The current frame, in the order of <see cref="Names"/>.</summary>
    public ReadOnlySpan<int> Values => previous;

    public bool IsKeyFrame { get; private set; }

    /// <summary>On the craft's clock, which goes on counting where the log's 32 bits wrap.</summary>
    public long Microseconds { get; private set; }

    public bool MoveNext()
    {
        while (!ended && bytes.Remaining > 0)
        {
            int kind = bytes.Ahead()[0];
            long start = bytes.Position++;
            bytes.IsMalformed = false;
            layouts[kind]?.Read(bytes, scratch);
            bool known = layouts[kind] is not null || (kind == 'E' && SkipEvent());
            if (!known || bytes.IsMalformed || !(ended || IsFollowed()))
            {
                Lose(start);
            }
            else if ((kind == 'I' || (kind == 'P' && inStep)) && Accept(layouts[kind]!, kind == 'I', start))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsFollowed() => bytes.Remaining == 0 || (bytes.Remaining > 0 && (bytes.Peek() == 'E' || layouts[bytes.Peek()] is not null));

    private void Lose(long start)
    {
        bytes.Position = start + 1;
        (inStep, skipping) = (false, true);
    }

    private bool Accept(FrameLayout layout, bool isKey, long start)
    {
        for (int i = 0; i < layout.Predictors.Length; i++)
        {
            scratch[i] += Prediction(layout.Predictors[i], i, isKey);
        }

        // A leap in time is believed once a second I frame bears it out.
        int time = scratch[timeField];
        bool Follows(int? earlier) => time - earlier is >= 0 and < LongestStepMicroseconds;
        if (lastTime is not null && !Follows(lastTime) && !(isKey && Follows(doubtedTime)))
        {
            doubtedTime = isKey ? time : doubtedTime;
            Lose(start);
            return false;
        }

        Microseconds = lastTime is { } last ? Microseconds + (time - last) : (uint)time;
        if (skipping && lastTime is not null)
        {
            findings.Add("damaged frames are skipped", $"before {Microseconds / 1e6:0.000} s");
        }

        (scratch, previous, older) = (older, scratch, previous);
        if (isKey)
        {
            previous.AsSpan(0, Names.Length).CopyTo(older);
        }

        (lastTime, doubtedTime, IsKeyFrame, inStep, skipping) = (time, null, isKey, true, false);
        return true;
    }

    private int Prediction(FieldPredictor predictor, int field, bool isKey) => predictor switch
    {
        FieldPredictor.Previous when !isKey => previous[field],
        FieldPredictor.StraightLine when !isKey => 2 * previous[field] - older[field],
        FieldPredictor.MeanOfTwo when !isKey => (int)(((long)previous[field] + older[field]) / 2),
        FieldPredictor.LeastThrottle => leastThrottle,
        FieldPredictor.FirstMotor when firstMotor >= 0 => scratch[firstMotor],
        FieldPredictor.MidStick => 1500,
        FieldPredictor.FirstVolts => firstVolts,
        FieldPredictor.Idle => idle,
        _ => 0,
    };

    private bool SkipEvent()
    {
        const int Beep = 0, Adjustment = 13, Resume = 14, Disarm = 15, FlightMode = 30, ImuFailure = 40, End = 255;
        switch (bytes.Byte())
        {
            case Beep or Disarm or ImuFailure:
                bytes.Unsigned();
                return true;
            case Resume or FlightMode:
                bytes.Unsigned();
                bytes.Unsigned();
                return true;
            case Adjustment when bytes.Byte() >= 0x80:
                bytes.Position += sizeof(float);
                return true;
            case Adjustment:
                bytes.Signed();
                return true;
            case End:
                ended = "End of log".All(letter => bytes.Byte() == letter);
                return ended;
            default:
                return false;
        }
    }
}
