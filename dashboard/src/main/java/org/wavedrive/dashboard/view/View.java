package org.wavedrive.dashboard.view;

import javafx.scene.Node;

/** One tab of the window. */
interface View {
    Node node();

    /**
     * Updates the view. The window calls this in every frame while the view is visible.
     *
     * @param updateText whether to update the text too; text changes less often than drawings, so that it stays
     * readable
     */
    void refresh(Palette palette, boolean updateText);
}
