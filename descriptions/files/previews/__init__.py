"""Pictures of the pages of images and PDFs, for thumbnails and the viewer."""
