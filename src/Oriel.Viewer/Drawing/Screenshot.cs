namespace Oriel.Viewer;

internal static class Screenshot
{
    /// <summary>
    /// Saves a picture under the next free name. With a right picture, each eye shows that one beyond the split. An
    /// error such as a full disk becomes a notice, and does not end the viewer.
    /// </summary>
    public static void Save(Picture left, Picture? right, int eyes, float splitFraction, Notices notices)
    {
        var picture = right is null ? left : Join(left, right, eyes, splitFraction);
        try
        {
            string path = NumberedName.FirstFree("oriel-screenshot", ".png");
            picture.Save(path);
            notices.Info($"Saved {path}");
        }
        catch (OrielException error)
        {
            notices.Warn(error.Message);
        }
    }

    private static Picture Join(Picture left, Picture right, int eyes, float splitFraction)
    {
        const int BytesPerPixel = 4;
        var joined = new Picture(left.Width, left.Height);
        left.Pixels.CopyTo(joined.Pixels);

        // The eyes are side by side, so the pixels are a sequence of rows that are each one eye wide.
        int eyeWidth = left.Width / eyes;
        int split = (int)(eyeWidth * splitFraction);
        for (int row = 0; row < left.Height * eyes; row++)
        {
            int start = BytesPerPixel * (row * eyeWidth + split);
            int end = BytesPerPixel * (row + 1) * eyeWidth;
            right.Pixels[start..end].CopyTo(joined.Pixels[start..end]);
        }

        return joined;
    }
}
