"""Chart builders. Each turns the rows of a query into a drawing."""
