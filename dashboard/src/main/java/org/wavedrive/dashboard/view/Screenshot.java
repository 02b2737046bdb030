package org.wavedrive.dashboard.view;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.image.WritableImage;
import javax.imageio.ImageIO;
import org.wavedrive.measurement.text.StagedFiles;

/** Saves a screenshot of a node. Only the JavaFX thread may call. */
public final class Screenshot {
    private Screenshot() {}

    /** Writes a PNG file. */
    public static void save(Node node, Path file) throws IOException {
        WritableImage shot = node.snapshot(null, null);
        BufferedImage image =
                new BufferedImage((int) shot.getWidth(), (int) shot.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                image.setRGB(x, y, shot.getPixelReader().getArgb(x, y));
            }
        }
        try (StagedFiles files = new StagedFiles()) {
            ImageIO.write(image, "png", files.stage(file).toFile());
            files.commit();
        }
    }
}
